/* This file is yours: tdmh export writes it only if it is missing. */
#ifndef PROJECT_CONF_H_
#define PROJECT_CONF_H_

/* The longest packet of any stream, in bytes; at most 96. */
#define TDMH_CONF_MAX_PAYLOAD 32

#include "tdmh-conf.h"

#endif /* PROJECT_CONF_H_ */
