/* The commands of `enlsvg`.  */
#ifndef ENLSVG_QUERY_COMMANDS_H
#define ENLSVG_QUERY_COMMANDS_H

#include "tools/query/session.h"

typedef cli_exit command_function(session *s);

command_function run_path, run_line_of_sight, run_ray, run_same_region; /* pair_commands.c */
command_function run_nearest_free, run_random_point;                    /* point_commands.c */
command_function run_lengths, run_nearest_goal;                         /* goal_commands.c */
command_function run_cost_at, run_path_cost;                            /* cost_commands.c */
command_function run_info, run_verify, run_repack;                      /* file_commands.c */
command_function run_field;                                             /* field_command.c */
command_function run_bench;                                             /* bench_command.c */
command_function run_crowd;                                             /* crowd_command.c */
command_function run_render;                                            /* render_command.c */

/* move_commands.c */
command_function run_move, run_advance, run_range, run_random_near, run_wall_distance;

#endif
