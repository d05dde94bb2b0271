package org.fluxel.io.eeglab;

import java.io.IOException;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import us.hebi.matlab.mat.format.Mat5;
import us.hebi.matlab.mat.types.Array;
import us.hebi.matlab.mat.types.Char;
import us.hebi.matlab.mat.types.MatFile;
import us.hebi.matlab.mat.types.Matrix;
import us.hebi.matlab.mat.types.Source;
import us.hebi.matlab.mat.types.Sources;
import us.hebi.matlab.mat.types.Struct;

/** A value of a MAT file up to version 7.2. */
record ClassicMat(Array array) implements MatValue {
    /** The file's variables, as the fields of one struct. */
    static MatValue read(Path path) throws IOException {
        try (Source source = Sources.openStreamingFile(path.toFile())) {
            MatFile file = Mat5.newReader(source).readMat();
            Struct variables = Mat5.newStruct();
            file.getEntries().forEach(entry -> variables.set(entry.getName(), entry.getValue()));
            return new ClassicMat(variables);
        }
    }

    @Override
    public int count() {
        return array.getNumElements();
    }

    @Override
    public MatValue field(String name, int element) {
        return array instanceof Struct struct
                        && element < count()
                        && struct.getFieldNames().contains(name)
                ? new ClassicMat(struct.get(name, element))
                : EMPTY;
    }

    @Override
    public @Nullable String text() {
        return array instanceof Char characters ? characters.asCharSequence().toString() : null;
    }

    @Override
    public double number(int element) {
        return array instanceof Matrix matrix ? matrix.getDouble(element) : Double.NaN;
    }
}
