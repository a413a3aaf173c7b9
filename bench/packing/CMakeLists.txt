vecvoigt_add_benchmark(packing packing.cc)
