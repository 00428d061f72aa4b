// SPDX-License-Identifier: GPL-2.0
/* A DMA buffer that maps as I/O memory, as a graphics card's would. Reading it is an oops. */

#include <linux/dma-buf.h>
#include <linux/module.h>
#include <linux/sizes.h>

#include "vbus.h"

static struct sg_table *iomem_map(struct dma_buf_attachment *attachment,
				  enum dma_data_direction direction)
{
	static struct sg_table empty;

	return &empty;
}

static void iomem_unmap(struct dma_buf_attachment *attachment, struct sg_table *table,
			enum dma_data_direction direction)
{
}

static int iomem_vmap(struct dma_buf *buffer, struct iosys_map *map)
{
	iosys_map_set_vaddr_iomem(map, (void __iomem *)SZ_4K);
	return 0;
}

static void iomem_release(struct dma_buf *buffer)
{
}

/* Returns a file descriptor. */
int vbus_export_iomem(void)
{
	static const struct dma_buf_ops ops = {
		.map_dma_buf = iomem_map,
		.unmap_dma_buf = iomem_unmap,
		.vmap = iomem_vmap,
		.release = iomem_release,
	};
	DEFINE_DMA_BUF_EXPORT_INFO(info);
	struct dma_buf *buffer;

	info.ops = &ops;
	info.size = SZ_32K;
	info.priv = &vbus;
	buffer = dma_buf_export(&info);
	return IS_ERR(buffer) ? PTR_ERR(buffer) : dma_buf_fd(buffer, O_CLOEXEC);
}

MODULE_INFO(import_ns, "DMA_BUF");
