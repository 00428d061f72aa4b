# SPDX-License-Identifier: GPL-2.0
"""The project's version, for pyproject.toml."""

import subprocess

VERSION = subprocess.check_output("../setup/version", text=True).strip()
