"""Jupyter's own test suite for kernels, with an example for each of its checks."""
import unittest

import jupyter_kernel_test


class PatrolabKernel(jupyter_kernel_test.KernelTests):
    kernel_name = "patrolab"
    language_name = "typescript"
    file_extension = ".ts"
    code_hello_world = "console.log('hello, world')"
    code_stderr = "console.error('oops')"
    completion_samples = [{"text": "stats.fit", "matches": ["fitLine"]}]
    complete_code_samples = ["1", "const x = 1;"]
    incomplete_code_samples = ["function f() {", "[1,", "`open"]
    invalid_code_samples = ["1 +* 2"]
    code_page_something = "tracking.errorCurve?"
    code_generate_error = "throw new Error('oops')"
    code_execute_result = [{"code": "1 + 2 + 3", "result": "6"}, {"code": "[1, 2].length", "result": "2"}]
    code_display_data = [{"code": "display(plot.table([{ a: 1 }]))", "mime": "text/html"}]
    code_history_pattern = "1 + 2*"
    supported_history_operations = ("tail", "range", "search")
    code_inspect_sample = "sweep"
    code_clear_output = "console.clear()"


if __name__ == "__main__":
    unittest.main()
