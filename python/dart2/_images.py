"""Images, whether they come as objects, as paths or as a list of either."""

import os
from pathlib import Path
from typing import Any

import numpy as np

from ._conditions import InputError


def is_image(value: object) -> bool:
    return hasattr(value, "affine") and hasattr(value, "dataobj")


def is_series(value: object) -> bool:
    """Whether it is a list with an image for each sample."""
    return isinstance(value, (list, tuple)) and len(value) > 0 and all(is_image(one) or is_path(one) for one in value)


def is_path(value: object) -> bool:
    return isinstance(value, (str, os.PathLike))


def loaded(value: Any, argument: str) -> Any:
    if not is_path(value):
        return value
    import nibabel

    try:
        return nibabel.load(value)
    except (OSError, nibabel.filebasedimages.ImageFileError) as error:
        raise InputError(f"`{argument}` is not an image that can be read: {error}") from None


def stacked(series: Any, argument: str) -> Any:
    import nibabel

    images = [nibabel.squeeze_image(loaded(one, argument)) for one in series]
    for number, image in enumerate(images, 1):
        if image.shape != images[0].shape or not np.allclose(image.affine, images[0].affine, atol=1e-3):
            raise InputError(f"Image {number} of `{argument}` is on another grid than the first. Resample it.")
    volumes = np.stack([np.asarray(image.dataobj, np.float32) for image in images], axis=-1)
    return nibabel.Nifti1Image(volumes, images[0].affine)


def write(path: Path, value: Any) -> None:
    import nibabel

    image = value if isinstance(value, nibabel.Nifti1Image) else nibabel.Nifti1Image.from_image(value)

    # Saving would round scaled values to the header's type.
    array = np.asanyarray(image.dataobj)
    exact = type(image)(array.astype(np.uint8) if array.dtype == bool else array, image.affine, image.header)
    exact.set_data_dtype(np.float32 if array.dtype == np.float32 else np.float64)
    path.write_bytes(exact.to_bytes())


def is_named_so(path: Any) -> bool:
    return str(path).lower().endswith((".nii", ".nii.gz", ".hdr", ".img"))


def are_named_in(series: Any, design: Any) -> bool:
    """Whether the design names these files, so that they must go by name. Otherwise a list's order is the user's."""
    if not (is_series(series) and all(map(is_path, series))) or design is None:
        return False
    if not hasattr(design, "columns"):
        return is_path(design)

    def names_them(column: Any) -> bool:
        names = [name for name in column if isinstance(name, str)]
        found = sum(any(name in os.fspath(path) for path in series) for name in set(names))
        return len(set(names)) == len(design) and 2 * found > min(len(design), len(series))

    return any(map(names_them, [design.index, *[column for _, column in design.items()]]))
