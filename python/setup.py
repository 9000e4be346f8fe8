"""Tags the wheel for one platform but any Python, since ctypes loads its libraries."""

from setuptools import Distribution, setup  # type: ignore

try:
    from setuptools.command.bdist_wheel import bdist_wheel  # type: ignore
except ImportError:  # before setuptools 70.1
    from wheel.bdist_wheel import bdist_wheel  # type: ignore


class BinaryDistribution(Distribution):  # type: ignore
    def has_ext_modules(self) -> bool:
        return True


class AnyPythonWheel(bdist_wheel):  # type: ignore
    def get_tag(self) -> tuple[str, str, str]:
        return "py3", "none", super().get_tag()[2]


setup(distclass=BinaryDistribution, cmdclass={"bdist_wheel": AnyPythonWheel})
