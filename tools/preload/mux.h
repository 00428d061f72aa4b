/* SPDX-License-Identifier: GPL-2.0 */
#ifndef MUX_H
#define MUX_H

void mux_advise(int bus, unsigned long address);

#endif
