# For FetchContent, with SOURCE_SUBDIR tools/cmake, and for add_subdirectory(enlsvg/tools/cmake).
# It gives what the installed package gives:
#
#   enlsvg::enlsvg, enlsvg::enlsvg_static   the runtime
#   enlsvg::bake, enlsvg::bake_static       the baker, with the runtime
#   enlsvg::compile, enlsvg::cli            the programs enlsvg-compile and enlsvg
#   enlsvg_bake()                           see enlsvg-bake.cmake
#
# Within another project, only the targets that it uses are built.
cmake_minimum_required(VERSION 3.21)

get_filename_component(root "${CMAKE_CURRENT_SOURCE_DIR}/../.." ABSOLUTE)
file(STRINGS "${root}/include/enlsvg.h" version REGEX "^#define ENLSVG_VERSION \"")
string(REGEX MATCH "[0-9]+\\.[0-9]+\\.[0-9]+" version "${version}")
project(enlsvg VERSION ${version} LANGUAGES C)

option(ENLSVG_ZSTD "Read and write compressed files" ON)
option(ENLSVG_THREADS "Bake on several threads" ON)
option(ENLSVG_FILE "Have enlsvg_map_file()" ON)
option(ENLSVG_INSTALL "Build every target, and have cmake --install take them" ${PROJECT_IS_TOP_LEVEL})
set(ENLSVG_BUILD_TOOLS AUTO CACHE STRING "Have the programs: ON, OFF, or AUTO if their libraries are found")
set_property(CACHE ENLSVG_BUILD_TOOLS PROPERTY STRINGS AUTO ON OFF)

if(PROJECT_IS_TOP_LEVEL AND NOT CMAKE_BUILD_TYPE AND NOT CMAKE_CONFIGURATION_TYPES)
  set(CMAKE_BUILD_TYPE Release)
endif()

include(GNUInstallDirs)
include("${CMAKE_CURRENT_SOURCE_DIR}/enlsvg-find.cmake")
include("${CMAKE_CURRENT_SOURCE_DIR}/enlsvg-bake.cmake")

# _enlsvg_add(NAME STATIC|SHARED|PROGRAM FILE FOLDER...) makes enlsvg::NAME from all that is in them.
function(_enlsvg_add name kind file)
  set(target enlsvg_own_${name})
  list(TRANSFORM ARGN REPLACE ".+" "${root}/\\0/*.c" OUTPUT_VARIABLE patterns)
  file(GLOB_RECURSE sources CONFIGURE_DEPENDS ${patterns})
  if(kind STREQUAL "PROGRAM")
    add_executable(${target} ${sources})
    add_executable(enlsvg::${name} ALIAS ${target})
  else()
    add_library(${target} ${kind} ${sources})
    add_library(enlsvg::${name} ALIAS ${target})
  endif()
  set_target_properties(${target} PROPERTIES
    OUTPUT_NAME ${file} EXPORT_NAME ${name} PDB_NAME ${target} FOLDER enlsvg
    C_STANDARD 11 C_STANDARD_REQUIRED ON C_EXTENSIONS OFF C_VISIBILITY_PRESET hidden UNITY_BUILD OFF)
  if(NOT ENLSVG_INSTALL)
    set_target_properties(${target} PROPERTIES EXCLUDE_FROM_ALL ON)
  endif()
  target_include_directories(${target} PRIVATE "${root}"
    PUBLIC "$<BUILD_INTERFACE:${root}/include>" "$<INSTALL_INTERFACE:${CMAKE_INSTALL_INCLUDEDIR}>")
  foreach(part ZSTD THREADS FILE)
    if(NOT ENLSVG_${part})
      target_compile_definitions(${target} PRIVATE ENLSVG_NO_${part})
    endif()
  endforeach()

  # Whatever flags the project has, a bake must give the same bytes on every machine.
  if(MSVC)
    target_compile_options(${target} PRIVATE /utf-8 /fp:precise)
    target_compile_definitions(${target} PRIVATE _CRT_SECURE_NO_WARNINGS)
    target_link_options(${target} PRIVATE /INCREMENTAL:NO)
  else()
    target_compile_options(${target} PRIVATE
      -fno-fast-math -ffp-contract=off -ffunction-sections -fdata-sections)
  endif()
endfunction()

get_property(has_shared GLOBAL PROPERTY TARGET_SUPPORTS_SHARED_LIBS)

# _enlsvg_add_libraries(NAME FILE FOLDER...) makes enlsvg::NAME and enlsvg::NAME_static. On a system
# with no shared libraries, the first stands for the second.
function(_enlsvg_add_libraries name file)
  set(target enlsvg_own_${name})
  if(MSVC)
    _enlsvg_add(${name}_static STATIC ${file}_static ${ARGN})
  else()
    _enlsvg_add(${name}_static STATIC ${file} ${ARGN})
  endif()
  if(NOT has_shared)
    add_library(${target} INTERFACE)
    add_library(enlsvg::${name} ALIAS ${target})
    set_target_properties(${target} PROPERTIES EXPORT_NAME ${name})
    target_link_libraries(${target} INTERFACE ${target}_static)
    return()
  endif()
  _enlsvg_add(${name} SHARED ${file} ${ARGN})
  set_target_properties(${target}_static PROPERTIES POSITION_INDEPENDENT_CODE ON)
  set_target_properties(${target} PROPERTIES VERSION ${version} SOVERSION ${PROJECT_VERSION_MAJOR})
  if(WIN32)
    set_target_properties(${target} PROPERTIES PREFIX "" DEFINE_SYMBOL "")
    target_compile_definitions(${target} PRIVATE "ENLSVG_API=__declspec(dllexport)")
  elseif(CMAKE_EXECUTABLE_FORMAT STREQUAL "ELF")
    target_link_options(${target} PRIVATE LINKER:--exclude-libs,ALL LINKER:--gc-sections)
  endif()
endfunction()

set(runtime_needs "")
set(baker_needs enlsvg_own_enlsvg_static)
if(ENLSVG_ZSTD)
  _enlsvg_find_zstd()
  if(NOT TARGET enlsvg::zstd)
    message(FATAL_ERROR "enlsvg cannot find zstd. Install it, add its folder to CMAKE_PREFIX_PATH, "
                        "or set ENLSVG_ZSTD=OFF and bake with --compress none.")
  endif()
  list(APPEND runtime_needs enlsvg::zstd)
endif()
if(ENLSVG_THREADS AND NOT WIN32)
  find_package(Threads QUIET)
  if(Threads_FOUND)
    list(APPEND baker_needs Threads::Threads)
  else()
    message(STATUS "enlsvg: this system has no threads, so a bake uses one core")
    set(ENLSVG_THREADS OFF)
  endif()
endif()
if(UNIX AND NOT APPLE)
  list(APPEND baker_needs m)
endif()

_enlsvg_add_libraries(enlsvg enlsvg format lib/runtime lib/owned)
_enlsvg_add_libraries(bake enlsvg_bake lib/bake lib/os/machine)
target_link_libraries(enlsvg_own_enlsvg_static PRIVATE ${runtime_needs})
target_link_libraries(enlsvg_own_bake_static PRIVATE ${baker_needs} ${runtime_needs})
if(has_shared)
  target_link_libraries(enlsvg_own_enlsvg PRIVATE ${runtime_needs})
  target_link_libraries(enlsvg_own_bake
    PRIVATE ${baker_needs} ${runtime_needs} INTERFACE enlsvg_own_enlsvg)
endif()
set(offered enlsvg enlsvg_static bake bake_static)

include("${CMAKE_CURRENT_SOURCE_DIR}/programs.cmake")
if(ENLSVG_INSTALL)
  include("${CMAKE_CURRENT_SOURCE_DIR}/install.cmake")
endif()
