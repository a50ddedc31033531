// The files that hold a number for each point, with the first index varying fastest.
#pragma once

#include "schemes/grid.hh"
#include "text_files.hh"

namespace hjb {

void write_field(Writer &out, const Grid &grid, const Field &field, bool with_indices);

// The slice that COUPE_DIMS and COUPE_VALS choose.
void write_cut(Writer &out, const Grid &grid, const Field &field, const Settings &s);

// The least z at which u(x, z) <= 0, where z is the last state; INF where there is none.
void write_implicit_value(Writer &out, const Grid &grid, const Field &u, bool with_indices);

// Reads either format of write_field. `setting` is the one that asks for the file.
void read_field(const std::string &path, const std::string &setting, const Grid &grid,
                Field &field);

} // namespace hjb
