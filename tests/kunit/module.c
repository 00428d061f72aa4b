// SPDX-License-Identifier: GPL-2.0
/* The module that holds the KUnit suites. */

#include <linux/module.h>

/* Not MODULE_IMPORT_NS(), whose argument is quoted on some kernels and not on others. */
MODULE_INFO(import_ns, "EXPORTED_FOR_KUNIT_TESTING");
MODULE_DESCRIPTION("KUnit tests of ssd1306-drm");
MODULE_LICENSE("GPL");
