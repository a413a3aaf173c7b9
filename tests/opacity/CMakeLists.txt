# tests/cli/test_opacity.py reads the files back, with h5py.
vecvoigt_add_test(opacity k_distribution_test.cc writer_test.cc)
