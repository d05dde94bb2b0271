package org.fluxel.io.eeglab;

import io.jhdf.HdfFile;
import io.jhdf.api.Attribute;
import io.jhdf.api.Dataset;
import io.jhdf.api.Group;
import io.jhdf.api.Node;
import java.lang.reflect.Array;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A value of a MAT file of version 7.3, which is HDF5. A struct array keeps each field as an array of references. */
final class HdfMat implements MatValue {

    private final Node node;

    private final Map<Long, Node> referenced;
    private final Map<String, HdfMat> fields = new HashMap<>();
    private @Nullable Object values;

    private HdfMat(Node node, Map<Long, Node> referenced) {
        this.node = node;

        this.referenced = referenced;
    }

    /** The file's variables, as the fields of one struct. */
    static MatValue root(HdfFile file) {
        Map<Long, Node> referenced = new HashMap<>();
        if (file.getChild("#refs#") instanceof Group group) {
            group.forEach(child -> referenced.put(child.getAddress(), child));
        }
        return new HdfMat(file, referenced);
    }

    private String matlabClass() {
        Attribute type = node.getAttribute("MATLAB_class");
        return type == null ? "" : String.valueOf(type.getData());
    }

    private boolean isReferences() {
        return node instanceof Dataset && matlabClass().isEmpty();
    }

    private Object values() {
        if (values == null) {
            values = ((Dataset) node).getDataFlat();
        }
        return values;
    }

    private HdfMat child(Node child) {
        return fields.computeIfAbsent(child.getName(), name -> new HdfMat(child, referenced));
    }

    @Override
    public int count() {
        if (node instanceof Group group) {
            return group.getChildren().values().stream()
                    .findFirst()
                    .map(this::child)
                    .filter(HdfMat::isReferences)
                    .map(HdfMat::count)
                    .orElse(1);
        }
        return node.getAttribute("MATLAB_empty") != null ? 0 : Math.toIntExact(((Dataset) node).getSize());
    }

    @Override
    public MatValue field(String name, int element) {
        Node found = node instanceof Group group ? group.getChildren().get(name) : null;
        if (found == null) {
            return EMPTY;
        }
        HdfMat column = child(found);
        Node target = column.isReferences() ? referenced.get(Array.getLong(column.values(), element)) : found;
        return target == null ? EMPTY : column.isReferences() ? new HdfMat(target, referenced) : column;
    }

    @Override
    public @Nullable String text() {
        return !matlabClass().equals("char")
                ? null
                : IntStream.range(0, count())
                        .mapToObj(i -> String.valueOf((char) Array.getInt(values(), i)))
                        .collect(Collectors.joining());
    }

    @Override
    public double number(int element) {
        return node instanceof Dataset && !Set.of("char", "cell", "").contains(matlabClass())
                ? ((Number) Array.get(values(), element)).doubleValue()
                : Double.NaN;
    }
}
