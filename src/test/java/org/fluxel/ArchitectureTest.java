package org.fluxel;

import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.Dependency;
import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.Test;

class ArchitectureTest {
    private static final String ROOT = "org.fluxel";
    private static final Set<String> OFFERED = Set.of(ROOT, ROOT + ".model");

    /** What each package under org.fluxel may use besides itself; "api" is org.fluxel. */
    private static final Map<String, Set<String>> ARROWS = Map.ofEntries(
            arrows("model"),
            arrows("math"),
            arrows("data", "model"),
            arrows("compute", "math", "data", "model"),
            arrows("io", "data", "model"),
            arrows("report", "io", "data", "model"),
            arrows("forward", "compute", "math", "data", "model"),
            arrows("inverse", "forward", "compute", "math", "data", "model"),
            arrows("simulate", "forward", "compute", "math", "data", "model"),
            arrows("epochs", "data", "model"),
            arrows("harmonic", "inverse", "forward", "compute", "math", "data", "model"),
            arrows(
                    "job",
                    "locate",
                    "epochs",
                    "harmonic",
                    "simulate",
                    "inverse",
                    "forward",
                    "compute",
                    "math",
                    "report",
                    "io",
                    "data",
                    "model"),
            arrows("locate", "harmonic", "inverse", "forward", "compute", "math", "data", "model"),
            arrows("api", "job", "data", "model"),
            arrows("viz", "report", "io", "data", "model"),
            arrows("cli", "viz", "api", "job", "data", "model"));

    private static final JavaClasses PRODUCT = new ClassFileImporter()
            .withImportOption(ImportOption.Predefined.DO_NOT_INCLUDE_TESTS)
            .importPackages(ROOT);

    @Test
    void packagesUseOnlyWhatTheirArrowsAllow() {
        assertThat(PRODUCT.stream().map(ArchitectureTest::layer)).isNotEmpty().isSubsetOf(ARROWS.keySet());
        List<String> forbidden = PRODUCT.stream()
                .flatMap(type -> type.getDirectDependenciesFromSelf().stream())
                .filter(ArchitectureTest::isForbidden)
                .map(Dependency::getDescription)
                .toList();
        assertThat(forbidden).isEmpty();
    }

    @Test
    void packagesFormNoCycle() {
        slices().matching("org.(**)").should().beFreeOfCycles().check(PRODUCT);
    }

    @Test
    void everyPackageSaysWhetherItIsInternal() {
        for (String name :
                PRODUCT.stream().map(JavaClass::getPackageName).distinct().toList()) {
            String sources = name.startsWith(ROOT + ".viz") ? "viz/java" : "src/main/java";
            assertThat(Path.of(sources, name.replace('.', '/'), "package-info.java"))
                    .content()
                    .as(name)
                    .contains("@NullMarked")
                    .matches(text -> text.contains("Internal") != OFFERED.contains(name), "says Internal if it is");
        }
    }

    private static boolean isForbidden(Dependency dependency) {
        JavaClass target = dependency.getTargetClass().getBaseComponentType();
        if (!target.getPackageName().startsWith(ROOT)) {
            return false;
        }
        String from = layer(dependency.getOriginClass());
        return !from.equals(layer(target)) && !ARROWS.get(from).contains(layer(target));
    }

    private static String layer(JavaClass type) {
        String[] parts = type.getPackageName().split("\\.");
        return parts.length == 2 ? "api" : parts[2];
    }

    private static Map.Entry<String, Set<String>> arrows(String from, String... to) {
        return Map.entry(from, Set.of(to));
    }
}
