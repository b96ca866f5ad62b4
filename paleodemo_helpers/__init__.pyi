from .datasets import age_scheme as age_scheme
from .datasets import load as load
from .datasets import load_input as load_input
from .errors import CemeteryError as CemeteryError
from .reading import audit as audit
from .reading import read_cemetery as read_cemetery
