package org.fluxel.report;

import java.util.ArrayDeque;
import java.util.Deque;

/** Builds HTML and SVG in ASCII. Every text and attribute value is escaped, so no name can become markup. */
final class Markup {
    private static final int REPLACEMENT_CHARACTER = 0xFFFD;

    private final StringBuilder out = new StringBuilder();
    private final Deque<String> open = new ArrayDeque<>();
    private boolean inTag;

    /** Starts a figure that scales to the width it is given. */
    static Markup svg(int width, int height, String description) {
        return new Markup()
                .start("svg")
                .set("viewBox", "0 0 " + width + " " + height)
                .set("role", "img")
                .set("aria-label", description);
    }

    /** Opens an element. Its attributes come next, then its content, then {@link #end}. */
    Markup start(String element) {
        content().append('<').append(element);
        open.push(element);
        inTag = true;
        return this;
    }

    Markup start(String element, String cssClass) {
        return start(element).set("class", cssClass);
    }

    Markup set(String attribute, String value) {
        out.append(' ').append(attribute).append("=\"");
        escape(value);
        out.append('"');
        return this;
    }

    /** A coordinate, to a hundredth. */
    Markup set(String attribute, double value) {
        return setTrusted(attribute, Double.toString(Math.round(value * 100) / 100.0));
    }

    /** Skips the escaping, for long values made here of digits and letters only. */
    Markup setTrusted(String attribute, String value) {
        out.append(' ').append(attribute).append("=\"").append(value).append('"');
        return this;
    }

    Markup bounds(double x, double y, double width, double height) {
        return set("x", x).set("y", y).set("width", width).set("height", height);
    }

    Markup text(String text) {
        content();
        escape(text);
        return this;
    }

    /** Adds markup as it is. */
    Markup trusted(String markup) {
        content().append(markup);
        return this;
    }

    Markup add(Markup part) {
        return trusted(part.toString());
    }

    Markup end() {
        content().append("</").append(open.pop()).append('>');
        return this;
    }

    Markup element(String element, String text) {
        return start(element).text(text).end();
    }

    Markup line(String cssClass, double x1, double y1, double x2, double y2) {
        return start("line", cssClass)
                .set("x1", x1)
                .set("y1", y1)
                .set("x2", x2)
                .set("y2", y2)
                .end();
    }

    Markup circle(String cssClass, double x, double y, double radius) {
        return start("circle", cssClass)
                .set("cx", x)
                .set("cy", y)
                .set("r", radius)
                .end();
    }

    /** SVG text, centred on the point unless its class says "start" or "end". */
    Markup label(String cssClass, double x, double y, String text) {
        return start("text", cssClass).set("x", x).set("y", y).text(text).end();
    }

    /** SVG text that reads upwards. */
    Markup upright(String cssClass, double x, double y, String text) {
        return start("g")
                .set("transform", "rotate(-90)")
                .label(cssClass, -y, x, text)
                .end();
    }

    private StringBuilder content() {
        if (inTag) {
            out.append('>');
            inTag = false;
        }
        return out;
    }

    private void escape(String text) {
        int i = 0;
        while (i < text.length()) {
            int c = text.codePointAt(i);
            i += Character.charCount(c);
            if (c >= ' ' && c <= '~' && "<>&\"".indexOf(c) < 0) {
                out.append((char) c);
            } else if (Character.isISOControl(c)) {
                out.append(' ');
            } else {
                out.append("&#")
                        .append(Character.getType(c) == Character.SURROGATE ? REPLACEMENT_CHARACTER : c)
                        .append(';');
            }
        }
    }

    @Override
    public String toString() {
        return out.toString();
    }
}
