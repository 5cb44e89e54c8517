# Node cannot write xz, but CMake, which the build needs anyway, can.
cmake_minimum_required(VERSION 3.18)
file(ARCHIVE_CREATE OUTPUT packed PATHS plain FORMAT raw COMPRESSION XZ)
