"""Scenes as .glb and .obj, in the Khronos validator and in Blender 5."""

import json
import os
import re
import shutil
from pathlib import Path

import numpy as np
from support import HERE, SCENES, InFolder


class Assets(InFolder):
    def setUp(self):
        super().setUp()
        self.scenes = [HERE.parents[1] / "samples/lamp.vox"]
        self.scenes += sorted(Path(SCENES).glob("*.vox")) if SCENES else []
        (self.folder / "assets").mkdir()
        for scene in self.scenes:
            shutil.copy(scene, self.folder / "assets")

    def imported(self, *names):
        self.call(os.environ["BPY_PYTHON"], "-B", HERE / "scene_in_blender.py", "--", *names)
        return [json.loads((self.folder / f"{name}.json").read_text()) for name in names]

    def assert_objects(self, found, scene, frame):
        """Each object that shows in the frame is there, with its name and its box."""
        listed = self.voxlathe(f"inspect --frame {frame}", str(scene))["objects"]
        expected = []
        for obj in listed:
            if obj["total"] and not obj.get("hidden"):
                least = np.array(obj["origin"]) - 0.5
                expected.append((obj["name"], *least, *(least + obj["size"])))
        # Blender numbers names that clash, and each model of an animation has a node of its own.
        rows = [
            (re.sub(r"( frame \d+)?(\.\d{3})?$", "", name), *np.round(least + most, 3))
            for name, least, most in found
        ]
        self.assertEqual(sorted(rows), sorted(expected), f"{scene.name} at frame {frame}")

    def test_the_khronos_validator_finds_nothing(self):
        for texture in ("none", "palette", "baked"):
            flags = f"--voxel-size 0.1m --pivot base --texture {texture}"
            self.voxlathe(f"convert assets/*.vox {flags} -o {texture}/{{file}}.glb")
            self.voxlathe(f"convert assets/lamp.vox {flags} -o {texture}/{{object}}-{{frame}}.glb")
            self.voxlathe(f"ball -r 50 --cutaway {flags} -o {texture}/ball.glb")
            self.voxlathe(f"ball -r 9 --smooth {flags} -o {texture}/smooth.glb")
            self.voxlathe(f"sphere -r 1 --only-absentees {flags} -o {texture}/empty.glb")
        self.assert_valid_gltf(*self.folder.glob("*/*.glb"))

    def test_blender_has_every_object_in_its_place_in_every_frame(self):
        self.voxlathe("convert assets/*.vox --voxel-size 1m --texture baked -o {file}.glb")
        self.voxlathe("convert assets/*.vox --voxel-size 1 --texture palette -o {file}.obj")
        names = [f"{scene.stem}.{kind}" for scene in self.scenes for kind in ("glb", "obj")]
        found = self.imported(*names)
        for scene, glb, obj in zip(self.scenes, found[::2], found[1::2], strict=True):
            self.assertEqual(len(glb["frames"]), self.voxlathe("inspect", str(scene))["frames"])
            for frame, boxes in enumerate(glb["frames"]):
                self.assert_objects(boxes, scene, frame)
            self.assert_objects(obj["frames"][0], scene, 0)

    def test_blender_has_the_groups_the_instances_and_the_materials_of_the_lamp(self):
        self.voxlathe("convert assets/lamp.vox --texture palette -o a.glb -o a.obj")
        glb, obj = self.imported("a.glb", "a.obj")
        self.assertEqual([glb["parents"][name] for name in ("case", "post")], ["lantern", None])
        self.assertEqual(glb["meshes"]["left hook"], glb["meshes"]["right hook"])
        for found, glass in [(glb, ("Transmission Weight", 0.7)), (obj, ("Alpha", 0.3))]:
            for name, key, number in [
                ("glass", *glass),
                ("glass", "IOR", 1.5),
                ("metal", "Metallic", 0.8),
                ("metal", "Roughness", 0.4),
            ]:
                self.assertAlmostEqual(found["materials"][name][key], number, places=5)
            self.assertIn([256, 1], found["materials"]["voxels"]["pictures"])
        self.assertEqual(glb["materials"]["glow"]["Emission Strength"], 4)
