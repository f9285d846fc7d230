# What is installed beside the programs, and the Debian package of it all.

include(CMakePackageConfigHelpers)

install(TARGETS tug EXPORT tug)
install(FILES include/tug/tug.h DESTINATION ${CMAKE_INSTALL_INCLUDEDIR}/tug)
set(cmake_folder ${CMAKE_INSTALL_LIBDIR}/cmake/tug)
install(EXPORT tug NAMESPACE tug:: FILE tugConfig.cmake DESTINATION ${cmake_folder})
write_basic_package_version_file(tugConfigVersion.cmake COMPATIBILITY AnyNewerVersion)
install(FILES ${PROJECT_BINARY_DIR}/tugConfigVersion.cmake DESTINATION ${cmake_folder})

install(FILES docs/man/turun.1 docs/man/tug-ace.1 DESTINATION ${CMAKE_INSTALL_MANDIR}/man1)
if(TUG_BUILD_COMPILER)
  install(FILES docs/man/tuc.1 docs/man/tug-lsp.1 DESTINATION ${CMAKE_INSTALL_MANDIR}/man1)
endif()
install(FILES README.md TYPE DOC)
install(FILES LICENSE TYPE DOC RENAME copyright)
install(DIRECTORY docs examples TYPE DOC PATTERN man EXCLUDE PATTERN *.img EXCLUDE)
install(DIRECTORY utils/vim utils/textmate utils/vscode DESTINATION ${CMAKE_INSTALL_DATADIR}/tug
  PATTERN node_modules EXCLUDE PATTERN out EXCLUDE)

set(CPACK_GENERATOR DEB)
set(CPACK_STRIP_FILES ON)
set(CPACK_PACKAGE_CONTACT "The tug maintainers")
set(CPACK_RESOURCE_FILE_LICENSE ${PROJECT_SOURCE_DIR}/LICENSE)
set(CPACK_PACKAGE_DESCRIPTION
  "tuc compiles grammars in .tug, NLTK and TDL notation, and turun parses with\nthem. A C++ library and a Python module do the same from programs.")
set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_DEBIAN_PACKAGE_SECTION science)
set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
set(CPACK_DEBIAN_PACKAGE_GENERATE_SHLIBS ON)
if(TUG_BUILD_PYTHON)
  math(EXPR next_minor "${Python_VERSION_MINOR} + 1")
  set(CPACK_DEBIAN_PACKAGE_DEPENDS
    "python3 (>= 3.${Python_VERSION_MINOR}~), python3 (<< 3.${next_minor})")
  set(CPACK_DEBIAN_PACKAGE_SUGGESTS "python3-nltk, python3-distributed")
endif()
include(CPack)
