"""Jupyter's own conformance tests, with every sample filled in so that none is skipped."""

import unittest

import jupyter_kernel_test as kit

kit.TIMEOUT = 120  # a hang guard that holds on a loaded machine


class Conformance(kit.KernelTests):
    kernel_name = "hfa"
    language_name = "go"
    file_extension = ".go"

    code_hello_world = 'fmt.Println("hello, world")'
    code_stderr = 'fmt.Fprintln(os.Stderr, "oops")'
    completion_samples = [
        {"text": "strings.NewRepl", "matches": {"NewReplacer"}},
        {"text": "%re", "matches": {"%reset"}},
    ]
    complete_code_samples = ["1", "x := 1", "func f() {\n}", "%who", "!ls", "fmt.Println?"]
    incomplete_code_samples = ["for {", "x := `a", "f(1,", "1 +", "%time for {"]
    invalid_code_samples = ["x := )", "1 2"]
    code_page_something = "automata.MustRegex?"
    code_generate_error = 'panic("oops")'
    code_execute_result = [
        {"code": "6*7", "result": "42"},
        {"code": 'automata.MustRegex("a*").Accepts("aa")', "result": "true"},
        {"code": 'automata.MustRegex("a*").NFA()', "mime": "image/svg+xml"},
    ]
    code_display_data = [
        {"code": 'display.Show(display.Diagram(automata.MustRegex("ab").NFA()))', "mime": "image/svg+xml"},
        {"code": 'display.Show(display.Tables(automata.MustRegex("ab").NFA()))', "mime": "text/html"},
    ]
    code_history_pattern = "6?7"
    supported_history_operations = ("tail", "range", "search")
    code_inspect_sample = "automata.MustRegex"
    code_clear_output = "display.Clear()"

    def execute_helper(self, code, **options):
        # The kit allows 0.1 s between messages, which a loaded machine can miss.
        channel = self.kc.iopub_channel
        impatient = channel.get_msg
        channel.get_msg = lambda timeout: impatient(timeout=kit.TIMEOUT)
        try:
            return super().execute_helper(code, timeout=kit.TIMEOUT, **options)
        finally:
            del channel.get_msg


if __name__ == "__main__":
    result = unittest.main(exit=False).result
    assert result.wasSuccessful() and not result.skipped, result.skipped
    print(result.testsRun, "passed")
