"""Reads an export as its users would, and prints what it finds as JSON."""
import json
import sys

import numpy


def plain(value):
    return value.tolist() if hasattr(value, "tolist") else value


def read_netcdf(path):
    import h5py
    import netCDF4

    data = netCDF4.Dataset(path)
    time = data["time"]
    with h5py.File(path) as file:
        fractions = file["volumeFraction"][-1].sum()
    return {
        "attributes": {name: plain(data.getncattr(name)) for name in data.ncattrs()},
        "dates": [str(date) for date in netCDF4.num2date(time[:], time.units, time.calendar)],
        "fractions": float(fractions),
        "variables": {
            name: {
                "dimensions": variable.dimensions,
                "values": numpy.ma.ravel(variable[-1] if variable.ndim > 1 and variable.dimensions[0] == "time" else variable[...]).tolist(),
                **{key: plain(variable.getncattr(key)) for key in variable.ncattrs()},
            }
            for name, variable in data.variables.items()
        },
    }


def read_plotfile(path, field):
    import yt

    yt.set_log_level("error")
    data = yt.load(path)
    cells = data.all_data()
    volumes = cells["index", "cell_volume"].d * cells["boxlib", "volumeFraction"].d
    along = cells["index", "z" if data.geometry == "cylindrical" else "x"].d
    amounts = volumes * cells["boxlib", field].d
    return {
        "time": float(data.current_time),
        "levels": int(data.index.max_level) + 1,
        "domain": float(cells["index", "cell_volume"].d.sum()),
        "volume": float(volumes.sum()),
        "total": float(amounts.sum()),
        "moment": float((amounts * along).sum()),
    }


def typed_attributes(owner):
    """openPMD fixes each attribute's type, and wants text of a fixed length."""

    def describe(value):
        value = numpy.asarray(value)
        if value.dtype.kind == "S":
            return f"text {value.astype(str).tolist()}"
        return f"{value.dtype} {value.tolist()}"

    return {name: describe(value) for name, value in owner.attrs.items()}


def read_openpmd(path):
    import h5py

    with h5py.File(path) as file:
        (iteration,) = file["data"].values()
        record = iteration["meshes/density"]
        offsets, spacings = record.attrs["gridGlobalOffset"], record.attrs["gridSpacing"]
        return {
            "root": typed_attributes(file),
            "iteration": typed_attributes(iteration),
            "record": typed_attributes(record),
            "type": str(record.dtype),
            "shape": record.shape,
            "points": [
                [value, *(offsets + spacings * index[-len(offsets) :])]
                for index, value in numpy.ndenumerate(record[...])
            ],
        }


read = {"nc": read_netcdf, "h5": read_openpmd}.get(sys.argv[1][-2:], read_plotfile)
print(json.dumps(read(*sys.argv[1:])))
