// SPDX-License-Identifier: GPL-2.0
/* How full a disk is, and whether it is there at all. */

#include <sys/stat.h>
#include <sys/statvfs.h>

#include "status/disk.h"
#include "status/lines.h"

#define BLOCK_DEVICES	"/sys/dev/block"

struct space {
	bool is_mounted;
	struct statvfs size;
};

/* A disk that is pulled out may stay mounted, and the kernel goes on giving its last figures. */
static bool device_has_gone(const struct statx *info)
{
	g_autofree char *device = g_strdup_printf(BLOCK_DEVICES "/%u:%u", info->stx_dev_major,
						  info->stx_dev_minor);

	return info->stx_dev_major && access(device, F_OK) && !access(BLOCK_DEVICES, F_OK);
}

/*
 * Without its disk, a mount point is a plain folder, which has the figures of the disk above it.
 * If it was made for the disk, as under /media, it goes with the disk.
 */
static void *read_space(const char *path, G_GNUC_UNUSED const char **why)
{
	struct space space = { 0 };
	struct statx info;

	if (!statvfs(path, &space.size) && !statx(AT_FDCWD, path, 0, 0, &info))
		/* In a chroot, / need not be a mount point. */
		space.is_mounted = (info.stx_attributes & STATX_ATTR_MOUNT_ROOT ||
				    !strcmp(path, "/")) && !device_has_gone(&info);
	else if (errno != ENOENT && errno != ENODEV)
		return NULL;
	return g_memdup2(&space, sizeof(space));
}

/* As df has it: the share leaves out what is kept back for root. */
static void add_space(struct readings *readings, const char *label, const struct statvfs *size)
{
	double used = size->f_blocks - size->f_bfree;

	reading_set_bytes(readings_add_share(readings, label, used, used + size->f_bavail),
			  used * size->f_frsize, (double)size->f_blocks * size->f_frsize);
}

void disk_take(struct disk *disk, struct readings *readings)
{
	const struct space *space = slow_file_get(&disk->file);
	bool missing = space && !space->is_mounted;

	if (missing && !disk->was_missing)
		notice("no disk is mounted at %s; 'df' lists the mount points", disk->file.path);
	disk->was_missing = missing;
	if (missing)
		readings_add_value(readings, disk->label, "not mounted");
	else if (space && space->size.f_blocks)
		add_space(readings, disk->label, &space->size);
	else if (disk->is_named)
		strcpy(readings_add_gauge(readings, disk->label, 0, "", 0)->text, "?");
}

/* One of several is named after its folder, or by its whole path if another has the same name. */
static const char *label_of(char **paths, int index)
{
	g_autofree char *name = g_path_get_basename(paths[index]);

	if (!paths[1] || !strcmp(name, "/"))
		return "DISK";
	for (int i = 0; paths[i]; i++) {
		g_autofree char *other = g_path_get_basename(paths[i]);

		if (i != index && !strcmp(name, other))
			return line_from_bytes(paths[index], strlen(paths[index]));
	}
	return line_from_bytes(name, strlen(name));
}

/* @paths ends with NULL, and if it is empty, / is shown. Returns how many @disks there are. */
int disks_open(struct disk *disks, char **paths)
{
	bool named = *paths;
	int count;

	paths = named ? paths : (char *[]){ "/", NULL };
	count = g_strv_length(paths);
	if (count > MAX_DISKS)
		misuse("--disk may be given at most %d times", MAX_DISKS);
	for (int i = 0; i < count; i++) {
		if (g_str_has_prefix(paths[i], "/dev/") &&
		    !g_file_test(paths[i], G_FILE_TEST_IS_DIR))
			misuse("--disk takes a mount point, not the device %s; 'lsblk' lists both",
			       paths[i]);
		disks[i] = (struct disk){
			.label = label_of(paths, i),
			.file = { .path = paths[i], .read = read_space },
			.is_named = named,
		};
	}
	return count;
}
