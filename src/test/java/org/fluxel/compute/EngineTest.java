package org.fluxel.compute;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;
import org.fluxel.compute.cpu.CpuBackend;
import org.fluxel.data.Listener;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class EngineTest {
    private static final int VOXELS = 2500;

    private final List<String> warnings = new ArrayList<>();
    private final Listener listener = new Listener() {
        @Override
        public void warn(String message) {
            warnings.add(message);
        }
    };

    /** Yields its voxels' numbers. The hooks, which may fail as a device would, get a tile's size and each voxel. */
    private record Counting(IntConsumer allocating, IntConsumer computing) implements Pass<List<Integer>> {
        @Override
        public String name() {
            return "Counting";
        }

        @Override
        public int voxels() {
            return VOXELS;
        }

        @Override
        public int valuesPerVoxel() {
            return 1;
        }

        @Override
        public int largestPart() {
            return 300;
        }

        @Override
        public Plan<List<Integer>> prepare(Session session) {
            return (lane, tileVoxels) -> {
                allocating.accept(tileVoxels);
                List<Integer> part = new ArrayList<>();
                return new Worker<>() {
                    @Override
                    public void tile(int firstVoxel, int count) {
                        for (int voxel = firstVoxel; voxel < firstVoxel + count; voxel++) {
                            computing.accept(voxel);
                            part.add(voxel);
                        }
                    }

                    @Override
                    public List<Integer> end() {
                        List<Integer> done = List.copyOf(part);
                        part.clear();
                        return done;
                    }
                };
            };
        }
    }

    private static void assertDeliversEachVoxelOnce(Engine engine, Counting pass) {
        List<Integer> delivered = new ArrayList<>();
        engine.run(pass, Scalar.FLOAT, delivered::addAll);
        assertThat(delivered).isEqualTo(IntStream.range(0, VOXELS).boxed().toList());
    }

    private static Counting fittingIn(int largestTile, List<Integer> tried) {
        return new Counting(
                tile -> {
                    tried.add(tile);
                    if (tile > largestTile) {
                        throw new DeviceException("full", true);
                    }
                },
                voxel -> {});
    }

    @Test
    void halvesTilesUntilTheyFit() {
        List<Integer> tried = new ArrayList<>();
        assertDeliversEachVoxelOnce(new Engine(CpuBackend.scalar(1), null, listener), fittingIn(40, tried));
        assertThat(tried).hasSizeGreaterThan(2).last().matches(tile -> tile <= 40 && tile >= 20);
        assertThat(warnings).isEmpty();
    }

    @Test
    void givesUpWhenNoTileFits() {
        Engine engine = new Engine(CpuBackend.scalar(1), null, listener);
        assertThatThrownBy(() -> engine.run(fittingIn(0, new ArrayList<>()), Scalar.FLOAT, part -> {}))
                .isInstanceOf(DeviceException.class)
                .hasMessageContainingAll("full", "--backend");
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 299, 300, 1490, VOXELS - 1})
    void goesOnFromTheFirstUndeliveredPartAfterAFault(int faultyVoxel) {
        Engine engine = new Engine(CpuBackend.scalar(2), CpuBackend.scalar(3), listener);
        List<Integer> repeated = new CopyOnWriteArrayList<>();
        assertDeliversEachVoxelOnce(engine, new Counting(tile -> {}, voxel -> {
            if (!warnings.isEmpty()) {
                repeated.add(voxel);
            } else if (voxel == faultyVoxel) {
                throw new DeviceException("broken", false);
            }
        }));
        assertThat(repeated).hasSize(VOXELS - faultyVoxel / 300 * 300);
        assertThat(warnings).singleElement().asString().contains("broken", "finishing on the CPU");
        assertThat(engine.backendName()).isEqualTo("cpu+cpu");
    }
}
