# SPDX-License-Identifier: GPL-2.0
"""Gives pip the project's version."""

import subprocess

from setuptools import setup

setup(version=subprocess.check_output("../setup/version", text=True).strip())
