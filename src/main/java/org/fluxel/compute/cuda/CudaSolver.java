package org.fluxel.compute.cuda;

import static jcuda.jcublas.cublasFillMode.CUBLAS_FILL_MODE_LOWER;
import static jcuda.jcusolver.cusolverEigMode.CUSOLVER_EIG_MODE_VECTOR;

import java.util.function.ToIntFunction;
import jcuda.driver.CUdeviceptr;
import jcuda.jcusolver.JCusolverDn;
import jcuda.jcusolver.cusolverDnHandle;
import org.fluxel.compute.DeviceException;
import org.fluxel.compute.Scalar;
import org.fluxel.math.Eigen;
import org.fluxel.math.Matrix;
import org.fluxel.math.Svd;

/** Factorisations in double by cuSOLVER, which reads a row-major matrix as its transpose. */
final class CudaSolver {
    private final CudaContext context;
    private final cusolverDnHandle handle = new cusolverDnHandle();

    CudaSolver(CudaContext context) {
        this.context = context;
        context.enter();
        Status.solver("cusolverDnCreate", JCusolverDn.cusolverDnCreate(handle));
        context.cleanup().add(() -> Status.solver("cusolverDnDestroy", JCusolverDn.cusolverDnDestroy(handle)));
    }

    synchronized Eigen eigen(Matrix symmetric) {
        int n = symmetric.rows();
        try (Workspace workspace = new Workspace(context)) {
            Call call = new Call(workspace, "cusolverDnDsyevd");
            CUdeviceptr a = call.input(symmetric);
            CUdeviceptr values = call.space(n);
            int size = call.workSize(out -> JCusolverDn.cusolverDnDsyevd_bufferSize(
                    handle, CUSOLVER_EIG_MODE_VECTOR, CUBLAS_FILL_MODE_LOWER, n, a, n, values, out));
            call.run(info -> JCusolverDn.cusolverDnDsyevd(
                    handle,
                    CUSOLVER_EIG_MODE_VECTOR,
                    CUBLAS_FILL_MODE_LOWER,
                    n,
                    a,
                    n,
                    values,
                    call.space(size),
                    size,
                    info));
            return Eigen.ofRising(call.output(values, n), call.output(a, n * n));
        }
    }

    synchronized Svd svd(Matrix matrix) {
        // cuSOLVER takes only tall matrices, which are wide ones here.
        if (matrix.rows() > matrix.columns()) {
            return svd(matrix.transposed()).transposed();
        }
        int m = matrix.columns();
        int n = matrix.rows();
        try (Workspace workspace = new Workspace(context)) {
            Call call = new Call(workspace, "cusolverDnDgesvd");
            CUdeviceptr a = call.input(matrix);
            CUdeviceptr values = call.space(n);
            CUdeviceptr u = call.space(m * n);
            CUdeviceptr vt = call.space(n * n);
            int size = call.workSize(out -> JCusolverDn.cusolverDnDgesvd_bufferSize(handle, m, n, out));
            call.run(info -> JCusolverDn.cusolverDnDgesvd(
                    handle, 'S', 'S', m, n, a, m, values, u, m, vt, n, call.space(size), size, call.space(n), info));
            return new Svd(
                    new Matrix(n, n, call.output(vt, n * n)),
                    call.output(values, n),
                    new Matrix(n, m, call.output(u, m * n)));
        }
    }

    /** rows · square⁻¹: transposed, as cuSOLVER reads both, that is an ordinary solve. */
    synchronized Matrix divide(Matrix rows, Matrix square) {
        int n = square.rows();
        try (Workspace workspace = new Workspace(context)) {
            Call call = new Call(workspace, "cusolverDnDgetrf or Dgetrs");
            CUdeviceptr a = call.input(square);
            CUdeviceptr sides = call.input(rows);
            CUdeviceptr pivots = workspace.allocate(n, Integer.BYTES);
            int size = call.workSize(out -> JCusolverDn.cusolverDnDgetrf_bufferSize(handle, n, n, a, n, out));
            call.run(info -> JCusolverDn.cusolverDnDgetrf(handle, n, n, a, n, call.space(size), pivots, info));
            call.run(info -> JCusolverDn.cusolverDnDgetrs(
                    handle, jcuda.jcublas.cublasOperation.CUBLAS_OP_N, n, rows.rows(), a, n, pivots, sides, n, info));
            return new Matrix(rows.rows(), n, call.output(sides, rows.values().length));
        }
    }

    /** One routine's arrays and checks. */
    private final class Call {
        private final Workspace workspace;
        private final CudaStream stream;
        private final String routine;

        Call(Workspace workspace, String routine) {
            this.workspace = workspace;
            this.stream = workspace.stream();
            this.routine = routine;
            Status.solver("cusolverDnSetStream", JCusolverDn.cusolverDnSetStream(handle, stream.runtimeHandle()));
        }

        CUdeviceptr space(int count) {
            return workspace.allocate(count, Double.BYTES);
        }

        CUdeviceptr input(Matrix matrix) {
            CUdeviceptr target = space(matrix.values().length);
            stream.upload(matrix.values(), matrix.values().length, Scalar.DOUBLE, target);
            return target;
        }

        int workSize(ToIntFunction<int[]> query) {
            int[] size = {0};
            Status.solver(routine + "_bufferSize", query.applyAsInt(size));
            return size[0];
        }

        /** A routine reports twice: by its status, and by an {@code info} that it leaves on the device. */
        void run(ToIntFunction<CUdeviceptr> withInfo) {
            CUdeviceptr info = workspace.allocate(1, Integer.BYTES);
            Status.solver(routine, withInfo.applyAsInt(info));
            stream.download(info, 1, Integer.BYTES, (staged, first, count) -> {
                if (staged.getInt(0) != 0) {
                    throw new DeviceException(routine + " failed with info " + staged.getInt(0), false);
                }
            });
        }

        double[] output(CUdeviceptr source, int count) {
            return stream.download(source, count, Scalar.DOUBLE);
        }
    }
}
