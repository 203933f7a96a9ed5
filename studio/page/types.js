// The data that the page keeps, and that it exchanges with the engine.

/**
 * @typedef {[radius: number, height: number]} Point In millimetres.
 * @typedef {Record<string, string[]>} Settings The values of each option: none for a switch.
 * @typedef {"pot" | "round" | "classic" | "model"} Family Shapes that share their settings.
 * @typedef {[x: number, y: number, z: number]} Vector
 */

/**
 * @typedef {object} Design
 * @property {string} name What downloads are called.
 * @property {boolean} [isNamed] Whether the user typed the name.
 * @property {string} shape A command, such as `revolve`.
 * @property {Settings} settings
 * @property {Settings} [asleep] Those that have given way to others, until those go.
 * @property {string[]} [implied] The keys that came with the profile, and go with it.
 * @property {Record<string, string>} files The id of each file that a setting names.
 * @property {string} download An extension, or another output such as `template`.
 * @property {Photo} [photo]
 * @property {Partial<Record<Family, Design>>} [aside] What was last worked on in other families.
 */

/**
 * A picture to trace the profile from.
 * @typedef {object} Photo
 * @property {string} id
 * @property {string} name
 * @property {Point} foot The middle of the pot's foot, in shares of the photo's width and height.
 * @property {Point} top
 * @property {number} [height] From the one to the other in the profile, if not the profile's own.
 */

/**
 * What the browser keeps.
 * @typedef {object} Kept
 * @property {Design} design
 * @property {Look} look
 * @property {Design[]} past
 * @property {Design[]} future
 * @property {Design[]} jobs
 * @property {string} address The path of the page.
 * @property {number} [version]
 * @property {string} [key] That of its record on the shelf.
 * @property {number} [time] When that was written.
 */

/**
 * The way to one engine. The status and the body of a response are those of HTTP.
 * @typedef {object} Connection
 * @property {Set<string>} uploaded The ids of the files that the engine is known to have.
 * @property {(route: string, body: string | Blob, signal?: AbortSignal) => Promise<Response>} send
 */

/** @typedef {(loaded: number, total: number) => void} Progress In bytes. A total of 0 is unknown. */
/** @typedef {(onLoading: Progress) => Connection} Connect */

/**
 * How the design is looked at. It changes no report and no download.
 * @typedef {object} Look
 * @property {boolean} cutaway
 * @property {number | null} layer The last that shows, from 1 at the foot.
 * @property {boolean} holes Whether open absentees are marked.
 * @property {boolean} inches
 * @property {boolean} overhangs
 * @property {number} angle From the vertical, past which an overhang is shaded.
 * @property {Camera} camera
 */

/** @typedef {{ azimuth: number, elevation: number, zoom: number }} Camera Angles in degrees. */

/**
 * An option.
 * @typedef {object} Control
 * @property {string} key
 * @property {string} label
 * @property {"switch" | "number" | "choice" | "input" | "text"} kind
 * @property {boolean} repeats
 * @property {string} heading
 * @property {Message} help
 * @property {string} placeholder Such as `A..B` or `MM`. It is only to be shown.
 * @property {string | null} form What a text is, such as `color` or `box`.
 * @property {string | null} default
 * @property {string} expects What can be typed.
 * @property {string[]} [choices]
 * @property {string | null} [unit] That of a number, such as `millimetres`.
 * @property {string} [holds] What an input holds, such as `picture`.
 */

/**
 * Which keys of a design go together.
 * @typedef {object} Rules
 * @property {Record<string, string[] | undefined>} needs A key is idle without one of these.
 * @property {Record<string, string[] | undefined>} rivals These give way when a key is set.
 */

/**
 * @typedef {object} Shape
 * @property {string} name
 * @property {Control[]} controls
 * @property {Rules} rules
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
 * @property {string[]} model_extensions Those of voxel files and meshes.
 * @property {Opened | { files: { name: string, base64: string }[] } | null} start
 */

/**
 * One part of a message of the engine.
 * @typedef {object} Piece
 * @property {string} kind Such as `prose`, `option`, `length`, `volume` or `suggestion`.
 * @property {string} text In the engine's own words and units.
 * @property {string} [option] The one that it names, or suggests a value for.
 * @property {string} [value] What it suggests.
 * @property {number} [amount] In millimetres or millilitres.
 */

/** @typedef {Piece[]} Message */
/** @typedef {{ key: string | null, pieces: Message, mendable: boolean }} Complaint */
/** @typedef {{ text: string, quantity: string | null }} Typed A number as a user wrote it. */

/**
 * @typedef {object} Dimensions
 * @property {number} height_mm
 * @property {number} diameter_mm
 * @property {number} material_ml
 * @property {number} capacity_ml
 */

/** @typedef {Dimensions & { holds_water: boolean, max_overhang_deg: number, thinnest_wall_mm?: number, fired?: Dimensions }} Vessel */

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
 * @property {string} shape
 * @property {number} [radius]
 * @property {Vector} size
 * @property {number} voxel_size
 * @property {number} total
 * @property {Record<string, number>} counts
 * @property {Record<string, number>} unfixed
 * @property {Record<string, string>} colors
 * @property {Vessel} [vessel]
 * @property {Mould} [mould]
 */

/**
 * @typedef {object} Model
 * @property {Report} report
 * @property {Message[]} warnings
 * @property {Message | null} note How the view differs from the export.
 * @property {{ name: string, color: string }[]} legend
 * @property {[Vector, Vector]} corners In millimetres.
 * @property {number | null} voxel_size That of the view, unless it is smooth.
 * @property {{ bytes: number, is_holes: boolean }[]} meshes The .glb files that follow, in turn.
 * @property {boolean} is_too_fine Whether a part is left out.
 * @property {number} layers
 * @property {Layer | null} layer
 */

/** @typedef {[y: number, x: number, length: number]} Row Voxels side by side. */

/**
 * @typedef {object} Layer
 * @property {number} z
 * @property {[x: number, y: number]} origin That of the whole model.
 * @property {[x: number, y: number]} size
 * @property {number} total
 * @property {{ name: string | null, color: string, count: number }[]} counts
 * @property {{ color: string, rows: Row[] }[]} patches
 * @property {Row[]} holes
 * @property {Row[]} below
 */

/**
 * What `inspect` reports.
 * @typedef {object} Measures
 * @property {{ 6: number }} parts Those whose voxels are joined by faces.
 * @property {number} cavities
 * @property {{ name: string }[]} objects
 * @property {number} frames
 * @property {{ triangles: number, closed: boolean, volume_mm3: number }} [mesh]
 * @property {Vessel} [vessel]
 */

/**
 * Points on the opening of a handle, and the settings that come near it, in the profile's lengths.
 * @typedef {object} HandleGrips
 * @property {Point} foot
 * @property {Point} head
 * @property {Point} outermost
 * @property {number} pot_height
 * @property {[foot: number, head: number]} heights In percent.
 * @property {number} reach
 */

/**
 * @typedef {object} View
 * @property {string | null} command
 * @property {Point[][]} curves
 * @property {{ section: Point[][], scale: Point, grips: HandleGrips | null } | null} wall The scale
 *   is the pot's millimetres in one of the profile's, across and up.
 * @property {Model | null} model
 * @property {Complaint | null} error
 */

export {};
