package org.fluxel.testing;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.function.ToDoubleBiFunction;
import org.joml.Matrix4d;
import org.joml.Vector3d;
import org.joml.Vector3dc;

/** A NIfTI volume centred on the origin, written without the product's code. */
public record Phantom(String orientation, int[] size, double[] spacing) {
    private static final int DATA_OFFSET = 352;

    /** A cube of 160 mm whose axes run towards such letters as "RAS". */
    public static Phantom cube(String orientation) {
        return new Phantom(orientation, new int[] {40, 32, 20}, new double[] {4, 5, 8});
    }

    public static double blob(Vector3dc point, Vector3dc centre) {
        return Math.exp(-point.distanceSquared(centre) / (2 * 12 * 12));
    }

    private Matrix4d affine() {
        Matrix4d affine = new Matrix4d().zero().m33(1);
        for (int axis = 0; axis < 3; axis++) {
            int letter = "RASLPI".indexOf(orientation.charAt(axis));
            affine.set(axis, letter % 3, letter < 3 ? spacing[axis] : -spacing[axis]);
        }
        return affine.translate((1 - size[0]) / 2.0, (1 - size[1]) / 2.0, (1 - size[2]) / 2.0);
    }

    /** Frames are 10 ms apart. The function takes a point in mm and the frame. */
    public Path write(Path file, int frames, ToDoubleBiFunction<Vector3dc, Integer> value) throws IOException {
        int voxels = size[0] * size[1] * size[2];
        ByteBuffer out = ByteBuffer.allocate(DATA_OFFSET + 4 * voxels * frames).order(ByteOrder.LITTLE_ENDIAN);
        out.putInt(0, 348).position(40);
        for (int dimension : new int[] {4, size[0], size[1], size[2], frames, 1, 1, 1}) {
            out.putShort((short) dimension);
        }
        out.putShort(70, (short) 16).putShort(72, (short) 32).position(76);
        for (double step : new double[] {1, spacing[0], spacing[1], spacing[2], 0.01}) {
            out.putFloat((float) step);
        }
        // Millimetres and seconds; an sform and no qform.
        out.putFloat(108, DATA_OFFSET)
                .put(123, (byte) 10)
                .putShort(254, (short) 1)
                .position(280);
        Matrix4d affine = affine();
        for (int i = 0; i < 12; i++) {
            out.putFloat((float) affine.get(i % 4, i / 4));
        }
        out.put(344, "n+1".getBytes(StandardCharsets.US_ASCII)).position(DATA_OFFSET);
        for (int i = 0; i < voxels * frames; i++) {
            Vector3d voxel = new Vector3d(i % size[0], i / size[0] % size[1], i / size[0] / size[1] % size[2]);
            out.putFloat((float) value.applyAsDouble(affine.transformPosition(voxel), i / voxels));
        }
        return Files.write(file, out.array());
    }
}
