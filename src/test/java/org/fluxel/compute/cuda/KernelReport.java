package org.fluxel.compute.cuda;

import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.fluxel.compute.Scalar;

/** Compiles {@code kernels/} for the architectures given, and prints what ptxas says of each kernel. */
public final class KernelReport {
    private static final Pattern ENTRY = Pattern.compile(
            "entry function '(\\w+)'.*?(\\d+) bytes spill stores, (\\d+) bytes spill loads.*?Used (\\d+) registers",
            Pattern.DOTALL);
    private static final Pattern PTX_ENTRY = Pattern.compile("\\.entry (\\w+)");

    private KernelReport() {}

    public static void main(String[] architectures) {
        for (String architecture : architectures) {
            KernelCompiler compiler = new KernelCompiler(Integer.parseInt(architecture));
            for (Path file : LibrarySearch.matches(Path.of("kernels"), "*.cu")) {
                for (Scalar scalar : Scalar.values()) {
                    print(
                            "sm_" + architecture + " " + scalar + " ",
                            compiler.compile(file.getFileName().toString(), scalar));
                }
            }
        }
    }

    private static void print(String prefix, KernelCompiler.Compiled compiled) {
        for (Matcher entry = ENTRY.matcher(compiled.log()); entry.find(); ) {
            int spilled = Integer.parseInt(entry.group(2)) + Integer.parseInt(entry.group(3));
            System.out.println(prefix + entry.group(1) + " registers=" + entry.group(4) + " spilled=" + spilled);
        }
        String image = new String(compiled.image(), StandardCharsets.ISO_8859_1);
        if (!image.startsWith("\177ELF")) {
            PTX_ENTRY.matcher(image).results().forEach(entry -> System.out.println(prefix + entry.group(1) + " PTX"));
        }
    }
}
