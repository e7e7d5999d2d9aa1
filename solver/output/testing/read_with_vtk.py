"""Reads a run's last frame with VTK's own readers, and prints what they find as JSON."""
import json
import os
import sys
from xml.etree import ElementTree

from vtkmodules.vtkIOXML import vtkXMLUniformGridAMRReader

folder = sys.argv[1]
frames = ElementTree.parse(os.path.join(folder, "frames.pvd")).findall(".//DataSet")
reader = vtkXMLUniformGridAMRReader()
reader.SetMaximumLevelsToReadByDefault(0)
reader.SetFileName(os.path.join(folder, frames[-1].get("file")))
reader.Update()
hierarchy = reader.GetOutput()
hierarchy.Audit()

found = {"volume": 0, "mass": 0, "moment": 0, "visible": 0, "boxes": hierarchy.GetNumberOfDataSets(0)}
for box in range(found["boxes"]):
    image = hierarchy.GetDataSet(0, box)
    data = image.GetCellData()
    found["arrays"] = [data.GetArrayName(index) for index in range(data.GetNumberOfArrays())]
    for cell in range(image.GetNumberOfCells()):
        found["visible"] += int(image.IsCellVisible(cell))
        bounds = [0] * 6
        image.GetCellBounds(cell, bounds)
        size = data.GetArray("volumeFraction").GetValue(cell)
        for axis in range(image.GetDataDimension()):
            size *= bounds[2 * axis + 1] - bounds[2 * axis]
        found["volume"] += size
        found["mass"] += size * data.GetArray("density").GetValue(cell)
        found["moment"] += size * (bounds[0] + bounds[1]) / 2

found["bounds"] = [0] * 6
hierarchy.GetBounds(found["bounds"])
print(json.dumps(found))
