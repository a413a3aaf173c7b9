/* Marks the symbols that the shared library exports. */
#ifndef VECVOIGT_EXPORT_H
#define VECVOIGT_EXPORT_H

/* Puts the version of a C++ type's layout into the names of the functions that take it, so that a
 * program compiled for another layout fails to link or load. */
#define VV_LAYOUT(version) __attribute__((abi_tag("v" #version)))

#if defined(__GNUC__)
#define VV_API __attribute__((visibility("default")))
#else
#define VV_API
#endif

#endif
