// The names of ROC-HJ's input file. docs/hjb.md says what each means.
#pragma once

// X(name, value)
// clang-format off
#define PINS_HJB_CHOICES(X) \
  X(MFD, 1) X(MDF, 1) X(MSL, 3) X(LF, 1) X(ENO2, 2) X(WENO5, 5) X(STA, 6) X(EVO, 2) X(RK1, 1) \
  X(RK2, 2) X(RK3, 3) X(ENO2RK1, 1) X(ENO2RK2, 2) X(ENO2RK3, 3) X(RK1_EULER, 1) X(RK2_HEUN, 2) \
  X(RK2_PM, 4) X(MINIMUM, 1) X(MAXIMUM, 2) X(MINMAX, 3) X(MAXMIN, 4) X(NORMAL, 1) X(SPECIAL, 2) \
  X(BILINEAR, 1) X(PRECOMPBL, 2) X(DIRPERDIR, 3)
// clang-format on

// X(name, shape, kind, default). A default of NAN depends on other settings, or there is none.
#define PINS_HJB_SETTINGS(X)                                                                       \
  X(DIM, one, positive_count, NAN)                                                                 \
  X(cDIM, one, count, NAN)                                                                         \
  X(cDIM2, one, count, NAN)                                                                        \
  X(TRAJPT, one, count, NAN)                                                                       \
  X(XMIN, per_state, real, NAN)                                                                    \
  X(XMAX, per_state, real, NAN)                                                                    \
  X(ND, per_state, positive_count, NAN)                                                            \
  X(PERIODIC, per_state, flag, 0)                                                                  \
  X(MESH, one, flag, 1)                                                                            \
  X(UMIN, per_control, real, NAN)                                                                  \
  X(UMAX, per_control, real, NAN)                                                                  \
  X(NCD, per_control, positive_count, 2)                                                           \
  X(UMIN2, per_adverse, real, NAN)                                                                 \
  X(UMAX2, per_adverse, real, NAN)                                                                 \
  X(NCD2, per_adverse, positive_count, 2)                                                          \
  X(COMMANDS, one, count, NAN)                                                                     \
  X(OPTIM, one, count, NAN)                                                                        \
  X(METHOD, one, count, MFD)                                                                       \
  X(TYPE_SCHEME, one, count, ENO2)                                                                 \
  X(TYPE_RK, one, count, RK2)                                                                      \
  X(T, one, size, NAN)                                                                             \
  X(DT, one, size, 0)                                                                              \
  X(CFL, one, size, 0.5)                                                                           \
  X(EPSILON, one, size, 0)                                                                         \
  X(MAX_ITERATION, one, count, 1e6)                                                                \
  X(ORDER, one, count, 1)                                                                          \
  X(PARAMP, one, count, 0)                                                                         \
  X(P_INTERMEDIATE, one, positive_count, 1)                                                        \
  X(TYPE_STA_LOOP, one, count, NORMAL)                                                             \
  X(INTERPOLATION, one, count, BILINEAR)                                                           \
  X(BOUNDARY, one, count, NAN)                                                                     \
  X(BORDERSIZE, per_state, count, 2)                                                               \
  X(OBSTACLE, one, flag, 0)                                                                        \
  X(OBSTACLE_TILDE, one, flag, 0)                                                                  \
  X(PRECOMPUTE_OBSTACLE, one, flag, 0)                                                             \
  X(PRECOMPUTE_COORDS, one, flag, 0)                                                               \
  X(COMPUTE_IN_SUBDOMAIN, one, flag, 0)                                                            \
  X(COMPUTE_MAIN_LOOP, one, flag, 1)                                                               \
  X(COMPUTE_VEX, one, flag, 0)                                                                     \
  X(COMPUTE_TOPT, one, flag, 0)                                                                    \
  X(TOPT_TYPE, one, flag, 0)                                                                       \
  X(CHECK_ERROR, one, flag, 0)                                                                     \
  X(CHECK_ERROR_STEP, one, count, 100)                                                             \
  X(C_THRESHOLD, one, size, INFINITY)                                                              \
  X(EXTERNAL_v0, one, flag, 0)                                                                     \
  X(EXTERNAL_TOPT, one, flag, 0)                                                                   \
  X(VALUE_PB, one, flag, 0)                                                                        \
  X(SAVE_VF_FINAL, one, flag, 1)                                                                   \
  X(SAVE_VF_ALL, one, flag, 0)                                                                     \
  X(SAVE_VF_ALL_STEP, one, count, 1)                                                               \
  X(SAVE_VF_FINAL_ONSET, one, flag, 0)                                                             \
  X(SAVE_VALUE_FINAL, one, flag, NAN)                                                              \
  X(SAVE_VALUE_ALL, one, flag, 0)                                                                  \
  X(SAVE_VALUE_ALL_STEP, one, count, 1)                                                            \
  X(FORMAT_FULLDATA, one, flag, 1)                                                                 \
  X(COUPE_DIMS, per_state, flag, NAN)                                                              \
  X(COUPE_VALS, per_state, real, NAN)                                                              \
  X(initialpoint, per_start, real, NAN)                                                            \
  X(TRAJ_METHOD, one, flag, 0)                                                                     \
  X(time_TRAJ_START, one, limit, 0)                                                                \
  X(TARGET_STOP, one, flag, 0)                                                                     \
  X(min_TRAJ_STOP, one, limit, NAN)                                                                \
  X(max_TRAJ_STOP, one, limit, NAN)                                                                \
  X(ADVERSE_METHOD, one, flag, 0)                                                                  \
  X(PRINTTRAJ, one, flag, 0)                                                                       \
  X(THREADS, one, count, 0)                                                                        \
  X(PENALTY, one, size, 0)

#define PINS_HJB_TEXTS(X) X(NAME) X(FILE_PREFIX) X(EXTERNAL_FILE_PREFIX)

// X(other spelling, name)
// clang-format off
#define PINS_HJB_SPELLINGS(X) \
  X(EXTERNALV0, EXTERNAL_v0) X(ADVERSE_CONTROL, ADVERSE_METHOD) X(PRINT_TRAJ, PRINTTRAJ) \
  X(COMPUTE_Vex, COMPUTE_VEX)
// clang-format on

// clang-format off
#define PINS_HJB_FUNCTIONS(X) \
  X(v0) X(discount_factor) X(g_domain) X(Vex) X(g_border) X(g_obstacle) X(g_obstacle_tilde) \
  X(g_target) X(g_bordermix) X(dynamics) X(dynamics2) X(distributed_cost) X(distributed_cost2) \
  X(Hnum) X(compute_Hconst) X(funcR) X(funcY) X(u2_adverse) X(init_data) X(post_data)
// clang-format on

namespace hjb::choices {
// NOLINTNEXTLINE(bugprone-macro-parentheses): the name is being declared
#define PINS_HJB_CHOICE(name, value) constexpr int name = value;
PINS_HJB_CHOICES(PINS_HJB_CHOICE)
#undef PINS_HJB_CHOICE

// The time of a point that is never reached.
constexpr double INF = 1e5;
} // namespace hjb::choices
