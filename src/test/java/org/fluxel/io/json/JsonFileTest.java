package org.fluxel.io.json;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class JsonFileTest {
    @Test
    void writesNestedValuesInOrder(@TempDir Path folder) {
        Map<String, Object> fields = new LinkedHashMap<>();
        fields.put("name", "\"5 µV\"");
        fields.put("peak", Map.of("position_mm", new double[] {-16, 1e-9, Double.NaN}));
        fields.put("mixed", Arrays.asList(1, 5_000_000_000L, 0.1f, true, null, Path.of("a")));
        fields.put("none", List.of());

        JsonFile.write(folder.resolve("a.json"), fields);

        assertThat(folder.resolve("a.json")).hasContent("""
                {
                  "name": "\\"5 \\u00B5V\\"",
                  "peak": {
                    "position_mm": [ -16.0, 1.0E-9, null ]
                  },
                  "mixed": [ 1, 5000000000, 0.1, true, null, "a" ],
                  "none": []
                }
                """);
    }

    @Test
    void refusesAValueWithNoJsonForm() {
        assertThatThrownBy(() -> JsonFile.text(Map.of("a", new Object()))).isInstanceOf(IllegalArgumentException.class);
    }
}
