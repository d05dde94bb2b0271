# Builds the rig. Run it through with-host-cuda, which holds a lock meanwhile.
OUT := ../target/host-cuda
CXX := g++
CXXFLAGS := -std=c++20 -O2 -fPIC -fno-plt -fno-semantic-interposition -Wall -Wextra -Werror -MMD -MP -I.

# The sanitisers' instrumentation, without their libraries: core/access.cpp receives every load and store.
# The optimiser must not invent loads that the source does not make.
KERNEL_FLAGS := -fsanitize=thread,alignment --param tsan-instrument-func-entry-exit=0 -fno-tree-loop-im \
    -fno-hoist-adjacent-loads -fno-strict-aliasing -fno-math-errno -fvisibility=hidden -Wno-unknown-pragmas

# Static and hidden, so that it never meets the OpenBLAS that the JVM loads.
BLAS := -l:libopenblas.a -l:libgfortran.so.5 -pthread -Wl,--exclude-libs,ALL
LINK = $(CXX) -shared -o $@ -Wl,-z,defs,-soname,$(@F) $(filter %.o,$^)
CORE := $(OUT)/libhost-cuda.so
WITH_CORE := $(CORE) -Wl,-rpath,'$$ORIGIN/..'
VERSIONED = -Wl,--default-symver

objects = $(patsubst %.cpp,$(OUT)/objects/%.o,$(wildcard $(1)))
vpath %.cu ../kernels planted
PROGRAMS := $(basename $(notdir $(wildcard ../kernels/*.cu planted/*.cu)))
MODULES := $(foreach real,float double,$(PROGRAMS:%=$(OUT)/modules/%.$(real).so))
STALE := $(filter-out $(MODULES),$(wildcard $(OUT)/modules/*.so))
DRIVER := $(OUT)/driver/libcuda.so.1
CUBLAS := $(OUT)/cublas/libcublas.so.12
CUSOLVER := $(OUT)/cusolver/libcusolver.so.11

.PHONY: all
.SECONDARY:
.DELETE_ON_ERROR:
all: $(DRIVER) $(CUBLAS) $(CUSOLVER) $(OUT)/cusolver/libcusolverMg.so.11 $(MODULES) $(OUT)/planted
	$(if $(STALE),rm $(STALE))

$(OUT)/objects/%.o: %.cpp Makefile
	mkdir -p $(@D)
	$(CXX) $(CXXFLAGS) -c $< -o $@

$(CORE): $(call objects,core/*.cpp)
	$(LINK) -ldl -Wl,-z,nodelete,-Bsymbolic

$(DRIVER): $(call objects,libraries/driver_*.cpp) $(CORE)
	mkdir -p $(@D)
	$(LINK) $(WITH_CORE)

$(CUBLAS): $(call objects,libraries/cublas.cpp) $(CORE)
	mkdir -p $(@D)
	$(LINK) $(WITH_CORE) $(VERSIONED) $(BLAS)

# Like the real one, it does not load without cuBLAS.
$(CUSOLVER): $(call objects,libraries/cusolver.cpp) $(CORE) $(CUBLAS)
	mkdir -p $(@D)
	$(LINK) $(WITH_CORE) $(VERSIONED) $(BLAS) -Wl,--no-as-needed $(CUBLAS)

# JCusolver links against this one, but nothing calls it.
$(OUT)/cusolver/libcusolverMg.so.11: Makefile
	mkdir -p $(@D)
	echo 'int cusolver_mg_is_empty;' | $(LINK) $(VERSIONED) -x c++ -

$(OUT)/planted: $(call objects,planted/*.cpp) $(DRIVER) $(CUBLAS) $(CUSOLVER)
	$(CXX) -o $@ $^ -ldl -pthread -Wl,-rpath-link,$(OUT)

$(OUT)/generated/%.cpp: %.cu device/list-kernels
	mkdir -p $(@D)
	device/list-kernels $< >$@

define module
$(OUT)/objects/modules/%.$(1).o: $(OUT)/generated/%.cpp Makefile
	mkdir -p $$(@D)
	$(CXX) $(CXXFLAGS) $(KERNEL_FLAGS) -DREAL=$(1) -c $$< -o $$@
endef
$(foreach real,float double,$(eval $(call module,$(real))))

# With no start files, a module's .bss holds its __shared__ arrays and nothing else.
$(OUT)/modules/%.so: $(OUT)/objects/modules/%.o | $(CORE)
	mkdir -p $(@D)
	$(LINK) -nostartfiles $(WITH_CORE)

-include $(wildcard $(OUT)/objects/*/*.d)
