/* Lets the headers of compat/ work when that folder is the only one on the include path. */
#include "../../export.h"
