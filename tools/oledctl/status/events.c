// SPDX-License-Identifier: GPL-2.0
/* Signals, a button, and news from the driver, behind one file to wait on. */

#include <linux/input.h>
#include <signal.h>
#include <sys/epoll.h>
#include <sys/signalfd.h>

#include "status/events.h"

static int watch(struct events *events, int fd)
{
	epoll_ctl(events->fd, EPOLL_CTL_ADD, fd, &(struct epoll_event){ .events = EPOLLIN });
	return fd;
}

/* It may be late at boot, or be unplugged, so this is tried again and again. */
static void open_button(struct events *events)
{
	const char *path = events->button_path;
	int fd = open(path, O_RDONLY | O_NONBLOCK | O_NOCTTY), version;

	if (fd < 0 && !events->has_warned)
		notice("cannot use the button %s: %m%s", path, errno == ENOENT ? "" :
		       "\nIt needs group input. In the service, add SupplementaryGroups=input and\n"
		       "DeviceAllow=char-input r");
	events->has_warned = fd < 0;
	if (fd < 0)
		return;
	if (ioctl(fd, EVIOCGVERSION, &version) && errno != ENODEV)
		misuse("%s is not an input device; see /dev/input/by-path", path);
	events->button = watch(events, fd);
}

void events_open(struct events *events, const char *button_path)
{
	sigset_t set;

	*events = (struct events){ .button = -1, .button_path = button_path };
	events->fd = epoll_create1(0);
	sigemptyset(&set);
	sigaddset(&set, SIGUSR1);
	sigaddset(&set, SIGUSR2);
	sigprocmask(SIG_BLOCK, &set, NULL);
	events->signals = watch(events, signalfd(-1, &set, SFD_NONBLOCK));
	if (button_path)
		open_button(events);
}

/* The claim is readable until a picture is next offered through it. Closing it ends the watch. */
void events_watch_claim(struct events *events, int claim)
{
	watch(events, claim);
}

/* If so, events_take() looks for it, and should be called often. */
bool events_button_is_missing(const struct events *events)
{
	return events->button_path && events->button < 0;
}

static bool take_presses(struct events *events)
{
	struct input_event event;
	bool pressed = false;

	if (events->button < 0)
		open_button(events);
	while (read(events->button, &event, sizeof(event)) > 0)
		pressed |= event.type == EV_KEY && event.value == 1;
	if (errno == ENODEV) {
		close(events->button);
		events->button = -1;
	}
	return pressed;
}

/* True if the button has been pressed, or SIGUSR1 has come. */
bool events_take(struct events *events)
{
	bool pressed = events->button_path && take_presses(events);
	struct signalfd_siginfo signal;

	while (read(events->signals, &signal, sizeof(signal)) > 0) {
		pressed |= signal.ssi_signo == SIGUSR1;
		events->shutting_down |= signal.ssi_signo == SIGUSR2;
	}
	return pressed;
}
