"""Checks the installed nadir kernel with Jupyter's own conformance suite and client."""

import os
import tempfile
import unittest
import zipfile

import jupyter_kernel_test

from driver import kernel, run


class Conformance(jupyter_kernel_test.KernelTests):
    kernel_name = "nadir"
    language_name = "java"
    file_extension = ".jshell"
    code_hello_world = 'System.out.println("hello, world");'
    code_stderr = 'System.err.println("oops");'
    code_generate_error = 'throw new IllegalStateException("oops");'
    code_execute_result = [{"code": "6 * 7", "result": "42"}]
    code_display_data = [
        {"code": 'display(Table.create("t", IntColumn.create("n", 1, 2)));', "mime": "text/html"},
        {"code": 'display(minimize("x^4").from(1).quiet().solve().chart());', "mime": "image/png"},
    ]
    completion_samples = [{"text": "minimi", "matches": {"minimize"}}]
    complete_code_samples = ["1", "int a = 1;", 'minimize("x^2").solve()']
    incomplete_code_samples = ["for (;;) {", 'minimize("x^2").']
    invalid_code_samples = ["1)"]
    code_inspect_sample = "minimize"
    code_history_pattern = "6 ? 7"
    supported_history_operations = ("tail", "range", "search")


class InstalledKernel(unittest.TestCase):
    def test_help_comes_from_the_sources_in_the_jar(self):
        with kernel("nadir") as client:
            reply = client.inspect("minimize(", reply=True, timeout=60)["content"]
        self.assertIn("minimising a formula", reply["data"]["text/plain"])

    def test_jars_can_be_added_beside_the_packaged_one(self):
        with tempfile.TemporaryDirectory() as folder, kernel("nadir") as client:
            jar = os.path.join(folder, "data.jar")
            with zipfile.ZipFile(jar, "w") as archive:
                archive.writestr("start.txt", "abc")
            start = 'Thread.currentThread().getContextClassLoader().getResourceAsStream("start.txt").read()'
            shown = run(client, f'%classpath "{jar}"\nminimize("x^2").valueAt({start})')
        self.assertEqual([{"text/plain": f"{ord('a') ** 2}.0"}], shown)

    @unittest.skipIf(os.name == "nt", "ZeroMQ has no ipc transport on Windows")
    def test_ipc_transport_with_libzmq(self):
        with tempfile.TemporaryDirectory() as folder:
            with kernel("nadir", transport="ipc", ip=os.path.join(folder, "kernel")) as client:
                self.assertEqual([{"text/plain": "2"}], run(client, "1 + 1"))


if __name__ == "__main__":
    unittest.main()
