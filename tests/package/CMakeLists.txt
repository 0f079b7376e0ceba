# A user's project, for test_install.sh.
cmake_minimum_required(VERSION 3.21)
project(user C CXX)

find_package(enlsvg 2 QUIET)
if(enlsvg_FOUND)
  message(FATAL_ERROR "release 1 was taken for release 2")
endif()
find_package(enlsvg 1.0 REQUIRED)

configure_file(user.c user.cpp COPYONLY)
foreach(library enlsvg enlsvg_static bake bake_static)
  add_executable(c_${library} user.c)
  add_executable(cpp_${library} "${CMAKE_CURRENT_BINARY_DIR}/user.cpp")
  foreach(program c_${library} cpp_${library})
    target_link_libraries(${program} PRIVATE enlsvg::${library})
    if(library MATCHES bake)
      target_compile_definitions(${program} PRIVATE USE_BAKER)
    endif()
  endforeach()
endforeach()

# An engine's plug-in is a shared library with the static runtime inside.
add_library(plugin MODULE user.c)
target_link_libraries(plugin PRIVATE enlsvg::enlsvg_static)

enlsvg_bake(castle MAP castle.txt OUTPUT maps/castle.enlsvg OPTIONS --doors castle.doors ALL)
