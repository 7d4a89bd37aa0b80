# This file is yours: tdmh export writes it only if it is missing.
# Build with: make CONTIKI=path/to/contiki-ng TARGET=cc2538dk

ifndef CONTIKI
$(error Set CONTIKI to the folder of Contiki-NG)
endif

CONTIKI_PROJECT = node
all: $(CONTIKI_PROJECT)

PROJECT_SOURCEFILES += tdmh.c tdmh-schedule.c tdmh-addresses.c
MAKE_MAC = MAKE_MAC_TSCH
MAKE_NET = MAKE_NET_NULLNET

include $(CONTIKI)/Makefile.include
