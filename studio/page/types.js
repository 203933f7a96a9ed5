// The data that the page keeps, and that it exchanges with the server.

/**
 * @typedef {[radius: number, height: number]} Point In millimetres.
 * @typedef {[x: number, y: number, z: number]} Vector
 */

/**
 * @typedef {object} Design
 * @property {string} name What downloads are called.
 * @property {boolean} [isNamed] Whether the user typed the name.
 * @property {string} shape A command, such as `revolve`.
 * @property {Record<string, string[]>} settings The values of each flag: none for a switch.
 * @property {Record<string, string>} files The id of each file that a setting names.
 * @property {string} download An extension, or another output such as `template`.
 */

/**
 * How the design is looked at. It changes no report and no download.
 * @typedef {object} Look
 * @property {boolean} cutaway
 * @property {number} layers The share of the layers that show.
 * @property {boolean} overhangs
 * @property {number} angle From the vertical, past which an overhang is shaded.
 * @property {Camera} camera
 */

/** @typedef {{ azimuth: number, elevation: number, zoom: number }} Camera Angles in degrees. */

/**
 * A flag.
 * @typedef {object} Control
 * @property {string} key
 * @property {string} label
 * @property {"switch" | "number" | "choice" | "file" | "text"} kind
 * @property {boolean} repeats
 * @property {string | null} heading
 * @property {string} help
 * @property {string} form Such as `A..B` or `MM`.
 * @property {string | null} default
 * @property {string[]} choices
 * @property {string | null} range
 */

/**
 * @typedef {object} Shape
 * @property {string} name
 * @property {Control[]} controls
 * @property {{ name: string, label: string }[]} downloads
 */

/**
 * @typedef {object} Opened A batch file.
 * @property {Design[]} designs Their `files` lead to keys of `files` here.
 * @property {boolean} more Whether it has further jobs.
 * @property {Record<string, string>} files In Base64.
 */

/**
 * @typedef {object} Session
 * @property {Shape[]} shapes
 * @property {Opened | { name: string, profile: string } | null} start
 */

/** @typedef {{ key: string | null, message: string, mendable: boolean }} Complaint */

/**
 * @typedef {object} Dimensions
 * @property {number} height_mm
 * @property {number} diameter_mm
 * @property {number} material_ml
 * @property {number} capacity_ml
 */

/** @typedef {Dimensions & { holds_water: boolean, max_overhang_deg: number, fired?: Dimensions }} Vessel */

/**
 * @typedef {object} Mould
 * @property {number} pieces
 * @property {number} plaster_g
 * @property {number} water_g
 * @property {number} slip_ml
 * @property {{ name: string, count: number }[]} parts
 */

/**
 * The JSON report of the command line.
 * @typedef {object} Report
 * @property {Vector} size
 * @property {number} voxel_size
 * @property {number} total
 * @property {Record<string, number>} counts
 * @property {Record<string, number>} unfixed
 * @property {Record<string, string>} colors
 * @property {Vessel} [vessel]
 * @property {Mould} [mould]
 * @property {string[]} warnings
 */

/**
 * @typedef {object} Model
 * @property {Report} report
 * @property {string | null} note How the view differs from the export.
 * @property {{ name: string, color: string }[]} legend
 * @property {[Vector, Vector]} corners In millimetres.
 * @property {number} voxel_size That of the view.
 * @property {[all: number, shown: number]} layers
 */

/**
 * @typedef {object} View
 * @property {string | null} command
 * @property {Point[][]} curves
 * @property {{ section: Point[][], scale: number } | null} wall The scale is the pot's millimetres
 *   in one of the profile's.
 * @property {Model | null} model
 * @property {Complaint | null} error
 */

export {};
