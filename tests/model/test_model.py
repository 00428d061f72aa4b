# SPDX-License-Identifier: GPL-2.0
"""Runs each TEST() in this folder's C files. They check the model against the data sheets, with no driver."""

import pytest

from kernels import c_tests, cases, judge_c_test


@pytest.mark.parametrize("prefix, name", [*cases(c_tests("model"), lambda name: "model", "model_large/*_rules")])
def test_model(request, prefix, name):
    judge_c_test(request, prefix, name, "model")
