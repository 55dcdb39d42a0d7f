#include "jvm/object_layout.h"

struct object_layout object_layout;
