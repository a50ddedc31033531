# Run `pins build` in this folder first.
cmake_minimum_required(VERSION 3.13)
project(controller C)

find_package(Pendulum REQUIRED PATHS "${CMAKE_CURRENT_SOURCE_DIR}")
add_executable(controller controller.c)
target_link_libraries(controller PRIVATE Pendulum::static)
