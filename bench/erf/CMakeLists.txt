vecvoigt_add_benchmark(erf erf.cc libcerf.c)
target_link_libraries(bench_erf PRIVATE PkgConfig::CERF m)
