# Run by assets.cmake at build time. Writes OUTPUT, a C file, from the page's files and from
# Leaflet's SCRIPT and STYLE, the file with its BANNER, and its LICENCE if that was found.
cmake_minimum_required(VERSION 3.20)

function(embed name content)
  string(HEX "${content}" digits)
  string(REGEX REPLACE "(................................)" "\\1\n" digits "${digits}")
  string(REGEX REPLACE "([0-9a-f][0-9a-f])" "'\\\\x\\1'," bytes "${digits}")
  file(APPEND "${OUTPUT}.part" "const char h2p_asset_${name}[] = {\n${bytes}0};\n")
endfunction()

function(embed_file name path)
  file(READ "${path}" content)
  embed(${name} "${content}")
endfunction()

# Minifying drops the notice, so it comes from the full script.
file(READ "${BANNER}" start LIMIT 1000)
string(REGEX MATCH "/\\*[^*]*\\*+([^/*][^*]*\\*+)*/" notice "${start}")
if(NOT notice MATCHES "Leaflet")
  set(notice "/* Leaflet (c) Volodymyr Agafonkin, CloudMade. BSD-2-Clause. */")
endif()
if(LICENCE)
  file(READ "${LICENCE}" terms)
  # Debian's file also covers its packaging; the licence is the indented paragraph.
  if(terms MATCHES "\nLicense: BSD-2-[Cc]lause\n(( [^\n]*\n)+)")
    string(REPLACE "\n .\n" "\n\n" terms "${CMAKE_MATCH_1}")
  endif()
  string(REPLACE "*/" "* /" terms "${terms}")
  string(APPEND notice "\n/*\n${terms}*/")
endif()

# Source maps and images would be requests for files that are not there.
file(READ "${SCRIPT}" script)
string(REGEX REPLACE "//# sourceMappingURL=[^\n]*" "" script "${script}")
string(REPLACE "</script" "<\\/script" script "${script}")
file(READ "${STYLE}" style)
string(REGEX REPLACE "/\\*# sourceMappingURL=[^*]*\\*/" "" style "${style}")
string(REGEX REPLACE "url\\([^)]*\\)" "none" style "${style}")

file(WRITE "${OUTPUT}.part" "#include \"report/page/assets.h\"\n")
embed(leaflet_js "${notice}\n${script}")
embed(leaflet_css "${style}")
embed_file(page_html "${CMAKE_CURRENT_LIST_DIR}/page.html")
embed_file(page_css "${CMAKE_CURRENT_LIST_DIR}/page.css")
file(READ "${CMAKE_CURRENT_LIST_DIR}/backdrop.js" backdrop)
file(READ "${CMAKE_CURRENT_LIST_DIR}/map.js" map)
embed(page_js "${backdrop}\n${map}")
file(RENAME "${OUTPUT}.part" "${OUTPUT}")
