"""The module leaves its process undisturbed. Each test has an interpreter of its own."""

import os
import signal
import subprocess
import sys
import textwrap
import unittest

ENDLESS = 'strata.layout("example:road", "forceatlas2", iterations=10**9, settle=0, progress=%s)'


def start(code):
    environment = {k: v for k, v in os.environ.items() if "DISPLAY" not in k}
    command = [sys.executable, "-c", textwrap.dedent(code)]
    return subprocess.Popen(command, stdout=subprocess.PIPE, text=True, env=environment)


class Process(unittest.TestCase):
    def check(self, code):
        with start(code + "\n            print('done')") as process:
            self.assertEqual(process.communicate(timeout=300)[0], "done\n")
            self.assertEqual(process.returncode, 0)

    def test_nothing_in_it_changes(self):
        self.check(
            """
            import contextlib, ctypes, glob, locale, os, random, tempfile, time
            import numpy
            libc = ctypes.CDLL(None)

            def state():
                status = [line for line in open("/proc/self/status") if line[:6] in
                          ("SigCgt", "SigIgn", "SigBlk", "Umask:", "Cpus_a")]
                # The C library takes two signals for itself once there is a second thread.
                status = [int(s[8:], 16) & ~(3 << 31) if "Sig" in s else s for s in status]
                # Later versions of Pango keep one idle thread.
                threads = [open(path).read() for path in glob.glob("/proc/self/task/*/comm")]
                threads = [name for name in threads if "pango" not in name]
                # LLVM's OpenMP keeps its idle threads too, under the process's name.
                status += set(threads) if "/libomp" in open("/proc/self/maps").read() else threads
                return (status, open("/proc/self/environ").read(), os.getcwd(), os.nice(0),
                        locale.setlocale(locale.LC_ALL), random.getstate(), str(5e-324 * 3))

            libc.srand(1)
            expected = libc.rand()
            libc.srand(1)
            before = state()
            import strata
            strata.layout("example:sbm", "multilevel", coarsener="leiden", threads=1)
            result = strata.layout("example:sbm", "multilevel", coarsener="metis")
            with tempfile.TemporaryDirectory() as folder:
                result.save(folder + "/a.strata")
                strata.layout(folder + "/a.strata").save(folder + "/a.png", size=(200, 200))
            for _ in range(100):  # the threads are told to end, but not waited for
                with contextlib.suppress(OSError):
                    if state() == before:
                        break
                time.sleep(0.05)
            assert state() == before, (state()[0], before[0])
            assert libc.rand() == expected
            assert "libQt" not in open("/proc/self/maps").read()"""
        )

    def test_it_works_beside_pyqt_matplotlib_and_igraph(self):
        self.check(
            """
            import os, random, tempfile
            import strata
            os.environ["QT_QPA_PLATFORM"] = "offscreen"
            from PyQt6.QtWidgets import QApplication
            import igraph, matplotlib.figure, networkx
            application = QApplication([])
            random.seed(1)
            expected = igraph.Graph.Erdos_Renyi(30, 0.2).get_edgelist()
            graph = networkx.karate_club_graph()
            result = strata.layout(graph, "kamada-kawai")
            random.seed(1)
            assert igraph.Graph.Erdos_Renyi(30, 0.2).get_edgelist() == expected
            axes = matplotlib.figure.Figure().add_subplot()
            networkx.draw(graph, result.pos, ax=axes)
            assert (axes.collections[0].get_offsets() == result.positions).all()
            with tempfile.TemporaryDirectory() as folder:
                result.save(folder + "/a.pdf")
                axes.figure.savefig(folder + "/b.png")"""
        )

    def test_threads_and_forks_give_the_same_result(self):
        self.check(
            """
            import multiprocessing, strata, tempfile
            from concurrent.futures import ThreadPoolExecutor

            def positions(threads):
                return strata.layout("example:sbm", threads=threads).positions.tobytes()

            def draw(font):
                with tempfile.TemporaryDirectory() as folder:
                    strata.layout([("a", "b")]).save(folder + "/a.svg", font=font)

            draw("serif")
            found = list(ThreadPoolExecutor(3).map(positions, [1, 2, 3]))
            with multiprocessing.get_context("fork").Pool(1) as pool:
                found.append(pool.apply_async(positions, [2]).get(60))
                pool.apply_async(draw, ["monospace"]).get(60)
            assert len(set(found)) == 1"""
        )

    def test_it_exits_while_daemon_threads_work(self):
        for progress in ("None", "lambda *_: time.sleep(0.01)", "lambda *_: time.sleep(999)"):
            self.check(
                f"""
            import strata, threading, time

            class SlowToGo:
                def __del__(self, sleep=time.sleep):
                    sleep(0.3)  # the threads meanwhile ask for the interpreter's lock

            time.kept = SlowToGo()
            threading.Thread(target=lambda: {ENDLESS % progress}, daemon=True).start()
            time.sleep(0.5)"""
            )

    def test_a_child_can_draw_though_it_was_forked_during_other_work(self):
        self.check(
            """
            import os, signal, strata, tempfile, threading, time
            folder = tempfile.TemporaryDirectory()
            busy = strata.layout([(f"vertex {v}", f"vertex {v // 2}") for v in range(300)])
            is_done = False

            def draw():
                while not is_done:
                    busy.save(folder.name + "/a.png", size=(900, 900), threads=1)

            def lay_out():
                while not is_done:
                    strata.layout([(v, v // 2) for v in range(100)], "kamada-kawai", threads=1)

            threads = [threading.Thread(target=work, daemon=True) for work in (draw, lay_out)]
            for thread in threads:
                thread.start()
            for _ in range(25):
                time.sleep(0.013)
                if (child := os.fork()) == 0:
                    signal.alarm(60)
                    result = strata.layout([("a", "b")], "kamada-kawai")
                    result.save(folder.name + "/b.png", size=(200, 200))
                    os._exit(0)
                assert os.waitpid(child, 0)[1] == 0
            is_done = True
            for thread in threads:
                thread.join()"""
        )

    def test_other_threads_run_meanwhile_and_ctrl_c_stops_it(self):
        code = f"""
            import signal, strata, threading, time
            signal.signal(signal.SIGINT, signal.default_int_handler)
            begun = threading.Event()

            def tell():
                begun.wait()
                time.sleep(0.2)
                print("running", flush=True)

            threading.Thread(target=tell, daemon=True).start()
            try:
                {ENDLESS % "lambda *_: begun.set()"}
            except KeyboardInterrupt:
                print(len(strata.layout([(1, 2)]).ids))"""
        with start(code) as process:
            self.assertEqual(process.stdout.readline(), "running\n")
            process.send_signal(signal.SIGINT)
            self.assertEqual(process.communicate(timeout=60)[0], "2\n")
