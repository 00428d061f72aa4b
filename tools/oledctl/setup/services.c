// SPDX-License-Identifier: GPL-2.0
/*
 * What setup does about systemd's services: a vendor's, which may be drawing on the module already,
 * and our own, which show something from every boot.
 *
 * A vendor's service is stopped before setup uses the bus. It is disabled or wrapped only once the
 * display has been added, since "oledctl run" wraps nothing if it starts with no display. If setup
 * ends before that, the service is started again as it was.
 */

#include "setup/ask.h"
#include "setup/bus_users.h"
#include "setup/drop_in.h"
#include "setup/services.h"
#include "setup/system.h"

enum treatment { LEAVE, DISABLE, WRAP };

struct stopped {
	const char *unit;
	const char *drop_in;	/* NULL if it is to be disabled */
};

static GPtrArray *users;
static GQueue stopped = G_QUEUE_INIT;

/* False if there is none, and then nothing is printed. */
bool services_name_bus_users(int bus)
{
	users = bus_users(bus);
	if (!users->len)
		return false;
	printf("These programs have I2C bus %d open:\n", bus);
	for (guint i = 0; i < users->len; i++) {
		const struct bus_user *user = users->pdata[i];

		printf("  %s (process %d%s%s)\n", user->command, user->pid,
		       user->unit ? ", in " : "", user->unit ?: "");
	}
	puts("If one draws on the display, it must be stopped, or run under 'oledctl run'.\n"
	     "Once the driver has the display, it may otherwise send what it draws to\n"
	     "another chip, such as a fan or power controller.\n");
	return true;
}

/* Any that has been stopped, and not settled. */
void services_start_again(void)
{
	for (struct stopped *one; (one = g_queue_pop_head(&stopped));)
		RUN("systemctl", "start", "--", one->unit);
}

static void ask_about_service(const char *unit)
{
	const char *drop_in = drop_in_for(unit);
	enum treatment treatment =
		ASK(g_strdup_printf("What should become of %s?", unit),
		    "Leave it running: it does not draw on this display",
		    "Turn it off for good: it only draws",
		    drop_in ? "Wrap it: it keeps its pages, and any fan that it runs" : NULL);
	struct stopped one = { unit, treatment == WRAP ? drop_in : NULL };

	if (treatment == LEAVE)
		return;
	g_queue_push_tail(&stopped, g_memdup2(&one, sizeof(one)));
	if (!RUN("systemctl", "stop", "--", unit))
		fail("could not stop %s", unit);
}

static bool is_first_of_its_unit(guint at)
{
	const struct bus_user *user = users->pdata[at];

	while (at--)
		if (!g_strcmp0(((struct bus_user *)users->pdata[at])->unit, user->unit))
			return false;
	return true;
}

/* About those that services_name_bus_users() has named. */
void services_ask_about_bus_users(void)
{
	for (guint i = 0; i < users->len; i++) {
		const struct bus_user *user = users->pdata[i];

		if (user->is_service)
			continue;
		printf("Process %d has no service of its own, so only you can stop it.\n",
		       user->pid);
		if (!ask_yes("Go on? Say y if you have stopped it, or if it does not draw."))
			fail("nothing has been changed");
	}
	atexit(services_start_again);
	for (guint i = 0; i < users->len; i++) {
		const struct bus_user *user = users->pdata[i];

		if (user->is_service && is_first_of_its_unit(i))
			ask_about_service(user->unit);
	}
}

/* The display has been added, so do what was chosen for each service. */
void services_settle(void)
{
	for (struct stopped *one; (one = g_queue_peek_head(&stopped)); g_queue_pop_head(&stopped)) {
		if (one->drop_in) {
			drop_in_write(one->unit, one->drop_in);
			RUN("systemctl", "daemon-reload");
		}
		if (!RUN("systemctl", one->drop_in ? "start" : "disable", "--", one->unit))
			notice("see 'systemctl status %s' for what has gone wrong", one->unit);
	}
}

/* With @now, the display works already, so the choice shows at once. */
void services_show_at_boot(enum at_boot what, bool now)
{
	static const char *const units[] = {
		[AT_BOOT_STATUS] = "oledctl-status", [AT_BOOT_CONSOLE] = "oledctl-console",
	};

	for (enum at_boot other = 0; what != AT_BOOT_AS_BEFORE && other < AT_BOOT_NOTHING; other++)
		if (other != what)
			RUN("systemctl", "disable", "--quiet", "--now", units[other]);
	if (what >= AT_BOOT_NOTHING)
		return;
	if (!RUN("systemctl", "enable", "--quiet", units[what]))
		fail("could not enable the service %s", units[what]);
	if (now && !RUN("systemctl", "start", units[what]))
		fail("could not start the service %s", units[what]);
}
