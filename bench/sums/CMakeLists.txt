vecvoigt_add_benchmark(sums sums.cc)
