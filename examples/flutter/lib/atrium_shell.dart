import 'dart:async';

import 'atrium_link.dart';
import 'atrium_network.dart';

export 'atrium_link.dart' show AtriumError, Fields;

/// [options] come from the program, so nothing about them can be assumed. Bytes are a `Uint8List`.
typedef NativeCall = FutureOr<Fields?> Function(String appid, Fields options);

/// The native half of Atrium's shell page. It needs no package, and knows nothing of Flutter.
class AtriumShell {
  AtriumShell({
    required this.url,
    required this.superappId,
    required this.keys,
    required this.getUserToken,
    required this.onError,
    this.pay,
    this.map,
    this.native = const {},
    this.customApis = const {},
    this.settings = const {},
    this.onProgramChanged,
    this.onPageGone,
  });

  /// Such as `https://atrium.example.com/runtime/shell.html`.
  final Uri url;
  final String superappId;

  /// The public bundle keys, newest first. Build them into the app.
  final List<Fields> keys;
  final Future<String> Function(String user) getUserToken;

  /// Shows the payment sheet. True once the user has paid.
  final Future<bool> Function(Fields sheet)? pay;

  /// Draws programs' maps over the WebView. It gets each message whose method has `Map` in its name.
  final FutureOr<Fields?> Function(String method, Fields params)? map;

  /// WeChat's device APIs by name, such as `scanCode`.
  final Map<String, NativeCall> native;
  final Map<String, NativeCall> customApis;

  /// Other parameters of `start`, such as `device` and `launchLink`.
  final Fields settings;

  /// With null, the storefront is in front.
  final void Function(String? appid)? onProgramChanged;

  /// The page was replaced or closed, and cannot end what it began: maps, sensors, a recording.
  final void Function()? onPageGone;
  final void Function(Object error) onError;

  final Fields _state = {'user': null};
  late var _network = AtriumNetwork(_link.notify);
  late final AtriumLink _link = AtriumLink(
    url: url,
    answer: _answer,
    onLoad: _beginLoad,
    onError: onError,
  );

  /// [runJavaScript] runs a script in the WebView's top frame.
  void attach(Future<void> Function(String script) runJavaScript) =>
      _link.runJavaScript = runJavaScript;

  /// Call it with each message of the JavaScript channel `Atrium`.
  void receive(String text) => _link.receive(text);

  /// Call it whenever the WebView has finished loading a page.
  void pageFinished() => _link.start({
    ...settings,
    ..._state,
    'superappId': superappId,
    'keys': keys,
    'answers': ['request', 'openSocket', if (pay != null) 'pay', if (map != null) 'map'],
    'native': native.keys.toList(),
    'customApis': customApis.keys.toList(),
  });

  /// Call it when the WebView is gone.
  void detach() {
    _link.runJavaScript = null;
    _link.close();
    _endPage();
  }

  /// Another user, or null, ends all running programs.
  void setUser(String? user) => update({'user': user});

  /// Changes any of `user`, `visible`, `safeArea`, `theme` and `language`.
  void update(Fields changes) {
    _state.addAll(changes);
    _link.notify('update', changes);
  }

  Future<void> open(String appid, {String? path, Map<String, String>? query, int? scene}) =>
      _link.call('open', {'appid': appid, 'path': path, 'query': query, 'scene': scene});

  /// For the link in a program's QR code, or one that a user has shared.
  Future<void> openLink(Uri link) => _link.call('openLink', {'link': '$link'});

  /// False if the shell had nothing to go back from. A page that is gone must not trap the user.
  Future<bool> back() async {
    if (!_link.isStarted) return false;

    final handled = _link.call('back').then((result) => result['handled'] == true);

    return handled.timeout(const Duration(seconds: 3)).catchError((_) => false);
  }

  /// Calls a program's listeners of `wx.on<name>`. False if the program has ended.
  Future<bool> emit(String appid, String name, [Fields payload = const {}]) async {
    final result = await _link.call('emit', {'appid': appid, 'name': name, 'payload': payload});

    return result['running'] == true;
  }

  /// Tells a program of a tap on its map, or of a move. [view] is what the map shows now.
  void sendMapEvent(int map, String type, Fields detail, Fields view) =>
      _link.notify('mapEvent', {'map': map, 'type': type, 'detail': detail, 'view': view});

  Future<void> clearData(String appid) => _link.call('clearData', {'appid': appid});

  void _beginLoad() {
    _endPage();

    // It may have changed while `start` was on its way.
    _link.notify('update', _state);
  }

  void _endPage() {
    onPageGone?.call();
    _network.close();
    _network = AtriumNetwork(_link.notify);
  }

  Future<Object?> _answer(String method, Fields params, int? id) async {
    switch (method) {
      case 'getUserToken':
        final user = params['user'] as String;

        if (user != _state['user']) throw const AtriumError('signed out');

        return {'token': await getUserToken(user)};
      case 'pay':
        return {'paid': await pay!(params)};
      case 'call':
        final hook = native[params['name']] ?? customApis[params['name']];

        return hook!(params['appid'] as String, params['options'] as Fields);
      case 'request':
        return _network.request(id!, params);
      case 'abort':
        _network.abort(params['id'] as int);
      case 'openSocket':
        await _network.openSocket(params);
      case 'sendSocket':
        _network.sendSocket(params);
      case 'closeSocket':
        _network.closeSocket(params);
      case 'insertMap' || 'placeMap' || 'drawMap' || 'moveMap' || 'fitMap':
      case 'getMapView' || 'removeMap':
        return map!(method, params);
      case 'programChanged':
        onProgramChanged?.call(params['appid'] as String?);
      default:
        // A newer shell may tell of more than this app knows.
        if (id != null) throw AtriumError('the app has no method $method');
    }

    return null;
  }
}
