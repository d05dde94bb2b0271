package org.fluxel.io;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import org.fluxel.model.InputException;

/** Reads text as editors and spreadsheets save it: UTF-8, UTF-16, UTF-32 or Latin-1, with any line ending. */
public final class TextFile {
    private static final int LARGEST = 256 << 20;
    private static final int SNIFFED = 512;

    private TextFile() {}

    /** The text with no byte-order mark, and with {@code \n} for every line ending. */
    public static String read(Path path) {
        String text = decode(bytes(path))
                .replace("\uFEFF", "")
                .replace("\r\r\n", "\n")
                .replace("\r\n", "\n")
                .replace('\r', '\n');
        if (text.indexOf(0) >= 0) {
            throw new InputException(
                    path + " is not a text file. If it is a workbook, save it as CSV or as tab-separated text.");
        }
        // DOS tools end a file with Ctrl-Z.
        return text.endsWith("\u001A") ? text.substring(0, text.length() - 1) : text;
    }

    /** As UTF-8. */
    public static void write(Path path, String text) {
        try {
            Files.writeString(path, text);
        } catch (IOException e) {
            throw new UncheckedIOException("Cannot write " + path + ": " + e.getMessage(), e);
        }
    }

    private static byte[] bytes(Path path) {
        if (Files.isDirectory(path)) {
            throw new InputException(path + " is a folder. Name a text file.");
        }
        try (InputStream in = Files.newInputStream(path)) {
            byte[] bytes = in.readNBytes(LARGEST);
            if (in.read() >= 0) {
                throw new InputException(path + " is too large for a text input (over 256 MiB). Check its name.");
            }
            return bytes;
        } catch (IOException e) {
            throw BinaryFile.unreadable(path, e);
        }
    }

    private static String decode(byte[] bytes) {
        String start = new String(bytes, 0, Math.min(bytes.length, SNIFFED), ISO_8859_1);
        if (start.startsWith("\377\376\0\0") || start.startsWith("\0\0\376\377")) {
            return new String(bytes, Charset.forName("UTF-32"));
        }
        if (start.startsWith("\377\376") || isMostlyZero(start, 1)) {
            return new String(bytes, UTF_16LE);
        }
        if (start.startsWith("\376\377") || isMostlyZero(start, 0)) {
            return new String(bytes, UTF_16BE);
        }
        if (start.startsWith("\357\273\277")) {
            return new String(bytes, UTF_8);
        }
        try {
            return UTF_8.newDecoder().decode(ByteBuffer.wrap(bytes)).toString();
        } catch (CharacterCodingException notUtf8) {
            // Latin-1 as Windows writes it, with dashes and quotation marks in place of control codes.
            return new String(bytes, Charset.forName("windows-1252"));
        }
    }

    /** Unmarked UTF-16 gives itself away by a zero in every other byte. */
    private static boolean isMostlyZero(String start, int parity) {
        int zeros = 0;
        for (int i = parity; i < start.length(); i += 2) {
            zeros += start.charAt(i) == 0 ? 1 : 0;
        }
        return 4 * zeros > start.length();
    }
}
