# find_package(windfill) gives windfill::windfill and windfill::io. The paths count from this file,
# so the prefix may be moved.

file(RELATIVE_PATH _windfill_includes "@CMAKEDIR@" "@INCLUDEDIR@")
get_filename_component(_windfill_includes "${CMAKE_CURRENT_LIST_DIR}/${_windfill_includes}" REALPATH)
get_filename_component(_windfill_libraries "${CMAKE_CURRENT_LIST_DIR}/../.." REALPATH)

function(_windfill_import target name)
  add_library(${target} SHARED IMPORTED)
  set_target_properties(${target} PROPERTIES
    IMPORTED_LOCATION "${_windfill_libraries}/@LIBRARY@"
    INTERFACE_INCLUDE_DIRECTORIES "${_windfill_includes}"
    INTERFACE_LINK_LIBRARIES "${ARGN}")
endfunction()

if(NOT TARGET windfill::windfill)
  _windfill_import(windfill::windfill windfill)
  _windfill_import(windfill::io windfill-io windfill::windfill)
endif()
unset(_windfill_includes)
unset(_windfill_libraries)
