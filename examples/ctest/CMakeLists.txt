# Run: cmake -B build && cmake --build build && ctest --test-dir build
cmake_minimum_required(VERSION 3.20)
project(brightness C)
enable_testing()

find_program(CAMSHIM camshim REQUIRED)

add_executable(brightness brightness.c)
add_test(NAME brightness COMMAND ${CAMSHIM} run -p webcam -- $<TARGET_FILE:brightness>)
