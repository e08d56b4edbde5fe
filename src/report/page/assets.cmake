# Embeds the page's files and Leaflet in h2plan_core. assets.h declares them.

set(H2PLAN_LEAFLET_DIR "/usr/share/javascript/leaflet" CACHE PATH
    "The folder with Leaflet's script and leaflet.css")

# Sets `variable` to the first of the files that exists.
function(h2plan_first_file variable)
  set(${variable} "" PARENT_SCOPE)
  foreach(path IN LISTS ARGN)
    if(EXISTS "${path}")
      set(${variable} "${path}" PARENT_SCOPE)
      return()
    endif()
  endforeach()
endfunction()

function(h2plan_embed_assets)
  # Debian's minified script is leaflet.min.js, and Leaflet's own is dist/leaflet.js.
  set(root "${H2PLAN_LEAFLET_DIR}")
  h2plan_first_file(script "${root}/leaflet.min.js" "${root}/leaflet.js"
                    "${root}/dist/leaflet.min.js" "${root}/dist/leaflet.js")
  h2plan_first_file(style "${root}/leaflet.css" "${root}/dist/leaflet.css")
  if(NOT script OR NOT style)
    message(FATAL_ERROR "Leaflet is not in ${root}. Install libjs-leaflet, or set "
                        "H2PLAN_LEAFLET_DIR to the folder with leaflet.js and leaflet.css.")
  endif()
  get_filename_component(folder "${script}" DIRECTORY)
  h2plan_first_file(banner "${folder}/leaflet.js" "${script}")
  h2plan_first_file(licence "${folder}/LICENSE" "${folder}/../LICENSE"
                    "${folder}/../../doc/libjs-leaflet/copyright")

  set(here "${CMAKE_CURRENT_FUNCTION_LIST_DIR}")
  set(output "${CMAKE_CURRENT_BINARY_DIR}/generated/report_assets.c")
  add_custom_command(
    OUTPUT "${output}"
    COMMAND "${CMAKE_COMMAND}" "-DOUTPUT=${output}" "-DSCRIPT=${script}" "-DSTYLE=${style}"
            "-DBANNER=${banner}" "-DLICENCE=${licence}" -P "${here}/embed.cmake"
    DEPENDS "${here}/embed.cmake" "${here}/page.html" "${here}/page.css"
            "${here}/backdrop.js" "${here}/map.js" "${script}" "${style}"
    COMMENT "Embedding the report's page and Leaflet"
    VERBATIM)
  target_sources(h2plan_core PRIVATE "${output}")
endfunction()

h2plan_embed_assets()
