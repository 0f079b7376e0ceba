# enlsvg_bake(<target> MAP <file> OUTPUT <file> [OPTIONS <option>...] [DEPENDS <file>...] [ALL])
#
# adds a target that bakes MAP whenever it, or a file that it refers to, changes. The baker runs in
# the current source folder, and OUTPUT is relative to the current binary folder.
#
# ENLSVG_HOST_COMPILE names an enlsvg-compile to run in place of the target enlsvg::compile.

# What a cross build makes cannot run here, so it prefers the program on the PATH. An installed
# package's program may be either kind, and is the last resort.
function(_enlsvg_choose_compiler variable)
  if(CMAKE_CROSSCOMPILING OR NOT TARGET enlsvg::compile)
    find_program(ENLSVG_HOST_COMPILE enlsvg-compile PATHS ${CMAKE_PROGRAM_PATH} ENV PATH
                 NO_DEFAULT_PATH NO_CMAKE_FIND_ROOT_PATH
                 DOC "An enlsvg-compile that runs on this machine")
  endif()
  set(runs FALSE)
  if(TARGET enlsvg::compile)
    get_target_property(runs enlsvg::compile IMPORTED)
    if(NOT CMAKE_CROSSCOMPILING)
      set(runs TRUE)
    endif()
  endif()
  if(ENLSVG_HOST_COMPILE)
    set(${variable} "${ENLSVG_HOST_COMPILE}" PARENT_SCOPE)
  elseif(runs)
    set(${variable} enlsvg::compile PARENT_SCOPE)
  else()
    message(FATAL_ERROR "enlsvg_bake() needs an enlsvg-compile that runs on this machine. Put one "
                        "on the PATH, name it in ENLSVG_HOST_COMPILE or, unless this is a cross "
                        "build, have it built with ENLSVG_BUILD_TOOLS=ON.")
  endif()
endfunction()

function(enlsvg_bake target)
  cmake_parse_arguments(PARSE_ARGV 1 arg "ALL" "MAP;OUTPUT" "OPTIONS;DEPENDS")
  if(NOT DEFINED arg_MAP OR NOT DEFINED arg_OUTPUT OR DEFINED arg_UNPARSED_ARGUMENTS)
    message(FATAL_ERROR "usage: enlsvg_bake(<target> MAP <file> OUTPUT <file> "
                        "[OPTIONS <option>...] [DEPENDS <file>...] [ALL])")
  endif()
  get_filename_component(map "${arg_MAP}" ABSOLUTE BASE_DIR "${CMAKE_CURRENT_SOURCE_DIR}")
  get_filename_component(output "${arg_OUTPUT}" ABSOLUTE BASE_DIR "${CMAKE_CURRENT_BINARY_DIR}")
  get_filename_component(folder "${output}" DIRECTORY)
  _enlsvg_choose_compiler(compiler)

  # CMake would look for a depfile's relative paths in the binary folder.
  set(names_an_input "--cost-map|--doors|--keep-out|--links|--tiled-project")
  set(options "")
  set(previous "")
  foreach(option IN LISTS arg_OPTIONS)
    if(previous MATCHES "^(${names_an_input})$")
      get_filename_component(option "${option}" ABSOLUTE BASE_DIR "${CMAKE_CURRENT_SOURCE_DIR}")
    elseif(option MATCHES "^(${names_an_input})=(.+)")
      get_filename_component(path "${CMAKE_MATCH_2}" ABSOLUTE BASE_DIR "${CMAKE_CURRENT_SOURCE_DIR}")
      set(option "${CMAKE_MATCH_1}=${path}")
    endif()
    list(APPEND options "${option}")
    set(previous "${option}")
  endforeach()

  add_custom_command(OUTPUT "${output}"
    COMMAND "${CMAKE_COMMAND}" -E make_directory "${folder}"
    COMMAND "${compiler}" "${map}" -o "${output}" --depfile "${output}.d" ${options}
    DEPENDS "${map}" "${compiler}" ${arg_DEPENDS}
    DEPFILE "${output}.d"
    WORKING_DIRECTORY "${CMAKE_CURRENT_SOURCE_DIR}"
    COMMENT "Baking ${arg_MAP}"
    VERBATIM)
  set(all "")
  if(arg_ALL)
    set(all ALL)
  endif()
  add_custom_target(${target} ${all} DEPENDS "${output}")
endfunction()
