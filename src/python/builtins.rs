//! The builtins and the types of `typing`, in any maintained version of Python.

use std::sync::LazyLock;

use rustc_hash::FxHashSet;

/// The classes in `builtins`.
const BUILTIN_CLASSES: &str = "\
    ArithmeticError AssertionError AttributeError BaseException BaseExceptionGroup \
    BlockingIOError BrokenPipeError BufferError BytesWarning ChildProcessError \
    ConnectionAbortedError ConnectionError ConnectionRefusedError ConnectionResetError \
    DeprecationWarning EOFError EncodingWarning EnvironmentError Exception ExceptionGroup \
    FileExistsError FileNotFoundError FloatingPointError FutureWarning GeneratorExit IOError \
    ImportError ImportWarning IndentationError IndexError InterruptedError IsADirectoryError \
    KeyError KeyboardInterrupt LookupError MemoryError ModuleNotFoundError NameError \
    NotADirectoryError NotImplementedError OSError OverflowError PendingDeprecationWarning \
    PermissionError ProcessLookupError PythonFinalizationError RecursionError ReferenceError \
    ResourceWarning RuntimeError RuntimeWarning StopAsyncIteration StopIteration SyntaxError \
    SyntaxWarning SystemError SystemExit TabError TimeoutError TypeError UnboundLocalError \
    UnicodeDecodeError UnicodeEncodeError UnicodeError UnicodeTranslateError UnicodeWarning \
    UserWarning ValueError Warning WindowsError ZeroDivisionError bool bytearray bytes \
    classmethod complex dict enumerate filter float frozendict frozenset int list map memoryview \
    object property range reversed set slice staticmethod str super tuple type zip";

/// The functions and constants in `builtins`.
const OTHER_BUILTINS: &str = "\
    Ellipsis False None NotImplemented True abs aiter all anext any ascii bin breakpoint \
    callable chr compile copyright credits delattr dir divmod eval exec exit format getattr \
    globals hasattr hash help hex id input isinstance issubclass iter len license locals max min \
    next oct open ord pow print quit repr round setattr sorted sum vars";

/// The public names of `typing`.
const TYPING_NAMES: &str = "\
    AbstractSet Annotated Any AnyStr AsyncContextManager AsyncGenerator AsyncIterable \
    AsyncIterator Awaitable BinaryIO ByteString Callable ChainMap ClassVar Collection \
    Concatenate Container ContextManager Coroutine Counter DefaultDict Deque Dict Final \
    ForwardRef FrozenSet Generator Generic Hashable IO ItemsView Iterable Iterator KeysView List \
    Literal LiteralString Mapping MappingView Match MutableMapping MutableSequence MutableSet \
    NamedTuple Never NewType NoDefault NoReturn NotRequired Optional OrderedDict ParamSpec \
    ParamSpecArgs ParamSpecKwargs Pattern Protocol ReadOnly Required Reversible Self Sequence \
    Set Sized SupportsAbs SupportsBytes SupportsComplex SupportsFloat SupportsIndex SupportsInt \
    SupportsRound TYPE_CHECKING Text TextIO Tuple Type TypeAlias TypeAliasType TypeGuard TypeIs \
    TypeVar TypeVarTuple TypedDict Union Unpack ValuesView assert_never assert_type cast \
    clear_overloads dataclass_transform evaluate_forward_ref final get_args get_origin \
    get_overloads get_protocol_members get_type_hints is_protocol is_typeddict no_type_check \
    no_type_check_decorator overload override reveal_type runtime_checkable";

/// Whether Sphinx lets a reference to a class of this name pass, though nothing describes it.
pub fn is_standard_type(name: &str) -> bool {
    static CLASSES: LazyLock<FxHashSet<&str>> = LazyLock::new(|| words(&[BUILTIN_CLASSES]));
    static TYPING: LazyLock<FxHashSet<&str>> = LazyLock::new(|| words(&[TYPING_NAMES]));
    name == "None"
        || CLASSES.contains(name)
        || TYPING.contains(name.strip_prefix("typing.").unwrap_or(name))
}

/// Whether a name without dots is a builtin.
pub fn is_builtin(name: &str) -> bool {
    static NAMES: LazyLock<FxHashSet<&str>> =
        LazyLock::new(|| words(&[BUILTIN_CLASSES, OTHER_BUILTINS]));
    NAMES.contains(name)
}

fn words(lists: &[&'static str]) -> FxHashSet<&'static str> {
    lists.iter().flat_map(|list| list.split(' ')).collect()
}
