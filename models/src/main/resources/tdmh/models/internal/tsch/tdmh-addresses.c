/* This file is yours: tdmh export writes it only if it is missing. */

/*
 * Give each node the link-layer address that its board prints at start-up: 0012.4b00.060d.9f01 is
 * { { 0x00, 0x12, 0x4b, 0x00, 0x06, 0x0d, 0x9f, 0x01 } }. The addresses below are those of Cooja's
 * motes 1, 2, 3 and so on. The order of the lines does not matter.
 */
#include "tdmh.h"

#include <stddef.h>

const struct tdmh_address tdmh_addresses[] = {
${addresses}  { NULL, { { 0 } } }
};
